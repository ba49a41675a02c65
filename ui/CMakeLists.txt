find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg)
find_package(Qt6Keychain REQUIRED)

# QScintilla ships no CMake package, and installs its headers among Qt's.
get_target_property(qt_include_dirs Qt6::Core INTERFACE_INCLUDE_DIRECTORIES)
find_path(QSCINTILLA_INCLUDE_DIR Qsci/qsciscintilla.h HINTS ${qt_include_dirs} REQUIRED)
find_library(QSCINTILLA_LIBRARY qscintilla2_qt6 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(quench_ui STATIC ${sources})
set_target_properties(quench_ui PROPERTIES AUTOMOC ON)
target_include_directories(quench_ui SYSTEM PUBLIC ${QSCINTILLA_INCLUDE_DIR})
target_link_libraries(quench_ui
    PUBLIC quench_engine Qt6::Widgets ${QSCINTILLA_LIBRARY}
    PRIVATE Qt6::Svg Qt6Keychain::Qt6Keychain)
target_precompile_headers(quench_ui PRIVATE
    <QAction> <QApplication> <QBoxLayout> <QCheckBox> <QComboBox> <QDateTime> <QDialog>
    <QDialogButtonBox> <QDir> <QFileDialog> <QFormLayout> <QHeaderView> <QLabel> <QLineEdit>
    <QListWidget> <QMessageBox> <QPainter> <QPushButton> <QSettings> <QSplitter>
    <QStandardItemModel> <QTextEdit> <QTimer> <QToolButton> <QTreeView>
    <algorithm> <deque> <functional> <memory> <optional> <stop_token> <variant>)

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(quench_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})

# Debian 12 has it only for Qt 5. Without it the editor uses QScintilla's own lexers.
find_package(KF6SyntaxHighlighting QUIET)
if(KF6SyntaxHighlighting_FOUND)
    target_link_libraries(quench_ui PRIVATE KF6::SyntaxHighlighting)
    target_compile_definitions(quench_ui PUBLIC QUENCH_HAS_KSYNTAXHIGHLIGHTING)
    file(GLOB syntax CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/highlighting/syntax/*.xml)
    qt_add_resources(quench_ui syntax PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${syntax})
endif()
