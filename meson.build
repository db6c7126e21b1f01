project('intfary', 'c',
  version: '1.0.0',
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

glib = dependency('glib-2.0', version: '>= 2.68', include_type: 'system')
libraries = [glib, dependency('threads'), cc.find_library('m'), cc.find_library('planarity')]
foreach name : ['cairo', 'librsvg-2.0', 'pangocairo', 'libcgraph', 'libgvc', 'libxml-2.0', 'jansson', 'zlib']
  libraries += dependency(name, include_type: 'system')
endforeach

python = import('python').find_installation()

subdir('templates')
subdir('src')
install_man('docs/intfary-render.1')
if get_option('tests')
  subdir('tests')
endif
