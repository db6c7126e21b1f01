# Exit statuses 1 and 2 are the command's own, and tests expect them.
own_status = 'exitcode=86'
variables = {
  'INTFARY_RENDER': render.full_path(),
  'INTFARY_BUILD': meson.project_build_root(),
  'INTFARY_CC': ' '.join(cc.cmd_array()),
  'INTFARY_SANITIZERS': get_option('b_sanitize'),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:' + own_status,
  'INTFARY_TAP': '1',
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.project_source_root() / 'src/python',
  'LD_LIBRARY_PATH': meson.project_build_root() / 'src',
}
test_environment = environment(variables)
# A larger quarantine for freed memory costs a fifth of the time, in page faults.
test_environment.append('ASAN_OPTIONS', own_status, 'quarantine_size_mb=32', separator: ':')

# Python loads a library built with ASan only after ASan itself, and never frees all its own memory.
python_environment = test_environment
if get_option('b_sanitize').contains('address')
  name = cc.get_id() == 'clang' ? 'libclang_rt.asan-@0@.so'.format(host_machine.cpu()) : 'libasan.so'
  runtime = run_command(cc.cmd_array(), '-print-file-name=' + name, check: true).stdout().strip()
  python_environment = environment(variables + {
    'LD_PRELOAD': runtime,
    'ASAN_OPTIONS': 'detect_leaks=0:' + own_status,
  })
endif

foreach name, dependency : {'verify': core_dep, 'parts': core_dep, 'api': [intfary_dep, glib], 'builder': [intfary_dep, glib], 'null': [intfary_dep, glib]}
  test(name, executable('test-' + name, 'unit' / name + '.c', dependencies: dependency),
    args: '--tap', protocol: 'tap', suite: ['quick', 'long'], env: test_environment, timeout: 300)
endforeach

test('released-functions', executable('test-released', 'released/program.c', dependencies: [intfary_dep, glib]),
  args: '--tap', protocol: 'tap', suite: ['quick', 'long'], env: test_environment)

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
  'install', 'planar', 'balanced', 'tex_labels', 'released', 'snap', 'compact', 'docs', 'tikz_snap',
  'latex_projects', 'styles', 'package', 'allow', 'gallery', 'latex', 'tables', 'steering', 'page_fit',
  'revising', 'backends', 'readers', 'sure', 'field_formats', 'paper_layouts', 'labels', 'levels', 'wishes',
  'ipe_pictures', 'markup', 'limits', 'tidy', 'circle_and_least', 'cubic', 'bad_input', 'command',
  'round_trip', 'ipe', 'edge_text', 'extending', 'editors', 'meaning', 'panels', 'trees_in_text',
  'python', 'phylograms', 'placing', 'outputs',
]
foreach name : suites
  source = 'e2e/test_' + name + '.py'
  text = import('fs').read(source)
  # The sanitizers leave no way to limit memory.
  quick = name == 'limits' ? ['quick', 'long'] : 'quick'
  markers = name == 'install' ? {} : {'not slow and not long': quick}
  if text.contains('pytest.mark.slow')
    markers += {'slow': 'slow'}
  endif
  if text.contains('pytest.mark.long') or text.contains('long_case')
    markers += {'long': 'long'}
  endif
  foreach marker, speeds : markers
    test(name, python,
      args: ['-m', 'pytest', '-p', 'no:terminal', '-p', 'no:cacheprovider', '-m', marker, files(source)],
      suite: speeds, protocol: 'tap', depends: render, timeout: 3000,
      env: name == 'python' ? python_environment : test_environment)
  endforeach
endforeach
