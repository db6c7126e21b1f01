styles = files('styles/dark.style', 'styles/lipics.style', 'styles/mono.style', 'styles/paper.style', 'styles/slides.style')
symbols = files('symbols/ring.svg', 'symbols/star.svg')
wrappers = files('document.tex', 'figure.tex', 'fonts.tex', 'ipe.isy', 'picture.svg', 'standalone.tex', 'titled.svg')
assets = styles + symbols + wrappers

# The library has them compiled in; the installed copies are for users to start their own from.
template_dir = get_option('datadir') / 'intfary' / 'templates'
install_data(styles, install_dir: template_dir / 'styles')
install_data(symbols, install_dir: template_dir / 'symbols')
install_data(wrappers, install_dir: template_dir)
install_data('latex/intfary.sty', install_dir: get_option('datadir') / 'texmf/tex/latex/intfary')
