sources = files(
  'base/array.c', 'base/colour.c', 'base/decode.c', 'base/error.c', 'base/names.c', 'base/scripts.c',
  'base/setting.c', 'base/sort.c', 'base/xml.c',
  'tex/commands.c', 'tex/parse.c',
  'graph/cactus.c', 'graph/finish.c', 'graph/generate.c', 'graph/graph.c', 'graph/parts.c', 'graph/plane.c', 'graph/planar.c',
  'read/attributes.c', 'read/builder.c', 'read/coordinate.c', 'read/dot.c', 'read/dot_colour.c', 'read/dot_label.c', 'read/dot_survey.c', 'read/gml.c',
  'read/graph6.c', 'read/graphml.c', 'read/ipe.c', 'read/ipe_page.c', 'read/json.c', 'read/json_scan.c', 'read/newick.c', 'read/newick_tags.c',
  'read/nexus.c', 'read/reader.c', 'read/adjacency.c', 'read/brackets.c', 'read/detect.c', 'read/dimacs.c', 'read/foreign.c', 'read/gexf.c', 'read/matrix.c', 'read/matrix_market.c', 'read/newick_hybrids.c', 'read/numbered.c', 'read/pairs.c', 'read/pajek.c', 'read/plantri.c', 'read/sif.c', 'read/spaces.c', 'read/table_doubts.c', 'read/table_sample.c', 'read/table_headings.c', 'read/tgf.c', 'read/twins.c', 'read/xml_document.c', 'read/source.c', 'read/table.c', 'read/table_plan.c',
  'read/table_rows.c',
  'drawing/cut.c', 'drawing/drawing.c', 'drawing/geometry.c', 'drawing/nearby.c', 'drawing/lettering.c', 'drawing/sweep.c', 'drawing/verify.c',
  'layout/circle.c', 'layout/cone.c', 'layout/keep.c', 'layout/layout.c', 'layout/least.c',
  'layout/pack.c', 'layout/summary.c',
  'layout/triples.c',
  'layout/compact/anneal.c', 'layout/compact/assembly.c', 'layout/compact/classes.c',
  'layout/compact/clearance.c', 'layout/compact/compact.c', 'layout/compact/construct.c',
  'layout/compact/cover.c', 'layout/compact/design.c', 'layout/compact/energy.c',
  'layout/compact/frame.c', 'layout/compact/hub.c', 'layout/compact/known.c',
  'layout/compact/model.c', 'layout/compact/moves.c', 'layout/compact/draft.c',
  'layout/compact/slide.c', 'layout/compact/star.c', 'layout/compact/wedges.c',
  'layout/planar/arrange.c', 'layout/planar/attempt.c', 'layout/planar/connected.c', 'layout/planar/construct.c', 'layout/planar/find.c',
  'layout/planar/judge.c', 'layout/planar/lines.c', 'layout/planar/planar.c', 'layout/planar/portfolio.c',
  'layout/planar/tiling.c',
  'layout/search/backtrack.c', 'layout/search/board.c', 'layout/search/ascent.c',
  'layout/search/lane.c', 'layout/search/mover.c', 'layout/search/polish.c',
  'layout/search/repair.c', 'layout/search/vectors.c',
  'layout/sketch/embed.c', 'layout/sketch/mesh.c', 'layout/sketch/shift.c', 'layout/sketch/pose.c', 'layout/sketch/relax.c',
  'layout/sketch/sketch.c', 'layout/sketch/stress.c', 'layout/sketch/tutte.c',
  'layout/snap/given.c', 'layout/snap/original.c', 'layout/snap/snap.c',
  'layout/tidy/family.c', 'layout/tidy/levels.c', 'layout/tidy/offsets.c', 'layout/tidy/pass.c', 'layout/tidy/lettered.c', 'layout/sketch/forces.c', 'layout/lettered/lettered.c', 'layout/lettered/outset.c', 'layout/lettered/spread.c', 'layout/lettered/tags.c', 'layout/tidy/tidy.c',
  'layout/cubic/cubic.c', 'layout/cubic/hexagonal.c',
  'figure/artwork.c', 'figure/assets.c', 'figure/composer.c', 'figure/css.c', 'figure/figure.c', 'figure/guides.c', 'figure/highlights.c',
  'figure/labels.c', 'figure/sizing.c', 'figure/lettering.c', 'figure/wrap.c', 'figure/marks.c', 'figure/maths.c', 'figure/neighbours.c', 'figure/nesting.c',
  'figure/occupancy.c', 'figure/place.c', 'figure/scale.c', 'figure/scene.c', 'figure/style.c',
  'figure/text.c',
  'backend/backend.c', 'backend/data.c', 'backend/destination.c', 'backend/dot.c', 'backend/gml.c', 'backend/json.c', 'backend/latex_macros.c',
  'backend/latex_text.c', 'backend/page.c', 'backend/paint.c', 'backend/replacement.c', 'backend/sink.c',
  'backend/surface.c', 'backend/svg.c', 'backend/target.c', 'backend/tikz.c',
  'backend/tikz_document.c', 'backend/tikz_style.c', 'backend/walk.c', 'backend/ipe.c',
  'api/drawing.c', 'api/graph.c', 'api/library.c', 'api/options.c', 'api/page_fit.c', 'api/reader.c', 'api/writer.c',
)
sources += custom_target('assets',
  input: assets,
  output: 'assets.c',
  command: [import('python').find_installation(), files('figure/embed.py'), '@OUTPUT@', '@INPUT@'],
)

# Unit tests and fuzz targets link this, to reach what the shared library hides.
core = static_library('intfary-core', sources,
  dependencies: libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(link_with: core, include_directories: '.', dependencies: libraries)

libintfary = shared_library('intfary',
  link_whole: core,
  dependencies: libraries,
  version: meson.project_version(),
  install: true,
)
intfary_dep = declare_dependency(link_with: libintfary, include_directories: '.')
meson.override_dependency('intfary', intfary_dep)
install_headers('intfary.h')
import('pkgconfig').generate(
  name: 'intfary',
  description: 'Grid drawings of graphs with integer edge lengths',
  libraries: ['-L${libdir}', '-lintfary'],
)

# A search path relative to the command lets it run under any prefix, wherever that is moved.
to_libdir = run_command(import('python').find_installation(), '-c',
  'import os, sys; print(os.path.relpath(*sys.argv[1:]))',
  get_option('prefix') / get_option('libdir'), get_option('prefix') / get_option('bindir'),
  check: true,
).stdout().strip()
render = executable('intfary-render',
  'cli/arguments.c', 'cli/console.c', 'cli/flags.c', 'cli/main.c', 'cli/pipeline.c',
  dependencies: [intfary_dep, glib],
  install: true,
  install_rpath: '$ORIGIN' / to_libdir,
)
install_data('cli/intfary-render.bash',
  rename: 'intfary-render',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
