find_package(ODBC REQUIRED)
find_package(PostgreSQL REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libmariadb REQUIRED IMPORTED_TARGET libmariadb)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(quench_engine STATIC ${sources})
target_include_directories(quench_engine PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(quench_engine SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
target_link_libraries(quench_engine
    PUBLIC Qt6::Core Qt6::Sql Qt6::Concurrent
    PRIVATE ODBC::ODBC PostgreSQL::PostgreSQL PkgConfig::libmariadb PkgConfig::libzip)
target_precompile_headers(quench_engine PRIVATE
    <QCoreApplication> <QDateTime> <QDir> <QHash> <QMap> <QRegularExpression> <QSet> <QStringList>
    <algorithm> <functional> <memory> <optional> <stop_token> <variant>)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE bundled CONFIGURE_DEPENDS
    ${resources}/docs/* ${resources}/samples/* ${resources}/sandbox/*.sh ${resources}/sql/*.sql)
qt_add_resources(quench_engine bundled PREFIX / BASE ${resources} FILES ${bundled})
