project('intfary', 'c',
  # The LaTeX package has to work as a lone file, so it is the one that states the version.
  version: run_command('sed', '-n', 's/^.ProvidesExplPackage{[^}]*}{[^}]*}{\\([^}]*\\)}.*/\\1/p',
    files('templates/latex/intfary.sty'), check: true).stdout().strip(),
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DINTFARY_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wvla', '-Wundef', '-Wwrite-strings',
    '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wno-format-nonliteral',
    # Fused multiply-adds would make the search depend on the processor.
    '-ffp-contract=off', '-fno-math-errno',
  ),
  language: 'c',
)
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link',
    '-fsanitize-coverage-allowlist=' + meson.project_source_root() / 'tests/fuzz/guided.txt', language: 'c')
endif

glib = dependency('glib-2.0', version: '>= 2.68', include_type: 'system')
planarity = dependency('libplanarity', required: false, include_type: 'system')
if not planarity.found()
  planarity = cc.find_library('planarity')
endif
libraries = [glib, dependency('threads'), cc.find_library('m'), planarity]
foreach name : ['cairo', 'librsvg-2.0', 'pangocairo', 'libcgraph', 'libgvc', 'libxml-2.0', 'jansson', 'zlib']
  libraries += dependency(name, include_type: 'system')
endforeach

# Each of these is used in one place.
features = {
  'AGREADLINE': cc.has_header_symbol('cgraph.h', 'agreadline', dependencies: libraries),
  'PLANARITY_5': cc.has_header_symbol('planarity/graphLib.h', 'gp_EnsureVertexCapacity', dependencies: planarity),
  'POSIX_FALLOCATE': cc.has_function('posix_fallocate', prefix: '#include <fcntl.h>', args: '-D_GNU_SOURCE'),
  'CONST_XML_ERROR': cc.compiles(
    '''#include <libxml/xmlerror.h>
    _Static_assert(_Generic((xmlStructuredErrorFunc)0, void (*)(void *, const xmlError *): 1, default: 0), "");''',
    dependencies: libraries, name: 'const xmlError'),
}
foreach name, is_present : features
  add_project_arguments(is_present ? ['-DHAVE_' + name] : [], language: 'c')
endforeach

python = import('python').find_installation()

subdir('templates')
subdir('src')
install_subdir('gallery/graphs', install_dir: get_option('datadir') / 'intfary')
install_man('docs/intfary-render.1')
if get_option('tests')
  subdir('tests')
endif
