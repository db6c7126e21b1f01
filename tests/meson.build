# Exit statuses 1 and 2 are the command's own, and tests expect them.
own_status = 'exitcode=86'
variables = {
  'INTFARY_RENDER': render.full_path(),
  'INTFARY_BUILD': meson.project_build_root(),
  'INTFARY_SANITIZERS': get_option('b_sanitize'),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:' + own_status,
  'INTFARY_TAP': '1',
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.project_source_root() / 'src/python',
  'LD_LIBRARY_PATH': meson.project_build_root() / 'src',
}
test_environment = environment(variables)
test_environment.append('ASAN_OPTIONS', own_status, separator: ':')

# Python loads a library built with ASan only after ASan itself, and never frees all its own memory.
python_environment = test_environment
if get_option('b_sanitize').contains('address')
  runtime = run_command(cc.cmd_array(), '-print-file-name=libasan.so', check: true).stdout().strip()
  python_environment = environment(variables + {
    'LD_PRELOAD': runtime,
    'ASAN_OPTIONS': 'detect_leaks=0:' + own_status,
  })
endif

foreach name, dependency : {'verify': core_dep, 'parts': core_dep, 'api': [intfary_dep, glib], 'builder': [intfary_dep, glib], 'null': [intfary_dep, glib]}
  test(name, executable('test-' + name, 'unit' / name + '.c', dependencies: dependency),
    args: '--tap', protocol: 'tap', env: test_environment, timeout: 300)
endforeach

test('released-functions', executable('test-released', 'released/program.c', dependencies: [intfary_dep, glib]),
  args: '--tap', protocol: 'tap', env: test_environment)

executable('exhaustive', 'bench/exhaustive.c', dependencies: core_dep)
executable('example', '../docs/example.c', dependencies: intfary_dep)

# Without libFuzzer the targets are only compiled, so that warnings and lint still reach them.
formats = ['gml', 'newick', 'nexus', 'graph6', 'edgelist', 'dot', 'json', 'ipe', 'gexf', 'graphml',
  'planarcode', 'plantri', 'dimacs', 'mtx', 'pajek', 'tgf', 'sif', 'adjacency', 'matrix', 'pairs', 'brackets', 'forest', 'trace', 'auto']
fuzzers = []
foreach format : formats + ['style', 'tex', 'dot_label', 'json_scan']
  source = format in formats ? 'fuzz/reader.c' : 'fuzz' / format + '.c'
  fuzzers += build_target('fuzz-' + format, source,
    target_type: get_option('fuzz') ? 'executable' : 'static_library',
    c_args: '-DFUZZED_FORMAT="@0@"'.format(format),
    link_args: get_option('fuzz') ? '-fsanitize=fuzzer' : [],
    dependencies: core_dep,
  )
endforeach
alias_target('fuzzers', fuzzers)

# The first python3 on the PATH may not be the one that Debian's packages serve.
foreach candidate : ['/usr/bin/python3', 'python3']
  python = import('python').find_installation(candidate, modules: ['pytest', 'PIL', 'networkx', 'igraph'], required: false)
  if python.found()
    break
  endif
endforeach
if not python.found()
  warning('the end-to-end tests need pytest, Pillow, networkx and igraph; ./dev test installs them')
  subdir_done()
endif
# The longest come first, so that no core waits at the end.
suites = [
  'install', 'tikz_snap', 'planar', 'tex_labels', 'balanced', 'snap', 'compact', 'docs', 'styles',
  'package', 'latex', 'gallery', 'page_fit', 'backends', 'labels', 'readers', 'tables', 'sure',
  'paper_layouts', 'tidy', 'cubic', 'bad_input', 'command', 'round_trip', 'outputs', 'limits',
  'released', 'circle_and_least', 'field_formats', 'trees_in_text', 'edge_text', 'ipe',
  'extending', 'ipe_pictures', 'editors', 'markup', 'steering', 'wishes', 'revising', 'placing',
  'panels', 'meaning', 'levels', 'phylograms', 'allow', 'latex_projects', 'python',
]
foreach name : suites
  source = 'e2e/test_' + name + '.py'
  markers = name == 'install' ? {} : {'quick': 'not slow'}
  if import('fs').read(source).contains('pytest.mark.slow')
    markers += {'slow': 'slow'}
  endif
  foreach speed, marker : markers
    test(name, python,
      args: ['-m', 'pytest', '-p', 'no:terminal', '-p', 'no:cacheprovider', '-m', marker, files(source)],
      suite: speed, protocol: 'tap', depends: render, timeout: 3000,
      env: name == 'python' ? python_environment : test_environment)
  endforeach
endforeach
