module_folder = get_option('python.purelibdir')
if module_folder == ''
  module_folder = run_command(python, 'module_folder.py', get_option('prefix'), check: true).stdout().strip()
endif
package_folder = get_option('prefix') / module_folder / 'intfary'

install_data(
  'intfary/__init__.py', 'intfary/_building.py', 'intfary/_drawing.py', 'intfary/_errors.py',
  'intfary/_graphs.py', 'intfary/_library.py', 'intfary/_names.py', 'intfary/_options.py',
  'intfary/_order.py', 'intfary/_threads.py', 'intfary/py.typed',
  install_dir: package_folder,
)
configure_file(
  command: [python, '-c', relative_path, get_option('prefix') / get_option('libdir'), package_folder],
  capture: true,
  output: 'library-folder.txt',
  install_dir: package_folder,
)
