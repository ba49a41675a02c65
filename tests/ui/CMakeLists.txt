quench_add_tests(ui_tests ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(ui_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(ui_tests PRIVATE quench_ui)
target_compile_definitions(ui_tests PRIVATE QUENCH_CMAKE="${CMAKE_COMMAND}")
target_precompile_headers(ui_tests PRIVATE
    <QApplication> <QComboBox> <QDir> <QLabel> <QLineEdit> <QListWidget> <QMainWindow>
    <QMessageBox> <QPushButton> <QTemporaryDir> <QTest> <QTextEdit> <QTreeView>)
add_dependencies(ui_tests quench-studio)
