#include "tests/server/convergence/outline.h"

#include "tests/support/package_builder.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace Quench::Testing {
namespace {

struct OutlineKind
{
    QString place; // The folder of an object, or the list that a part goes in.
    QString mainKey;
    bool isPart = false;
};

const QHash<QString, OutlineKind> &outlineKinds()
{
    static const QHash<QString, OutlineKind> kinds{
        {"table", {"Tables", "Schema"}},
        {"view", {"Materialized Views", "Definition"}},
        {"indexedview", {"Indexed Views", "Definition"}},
        {"enum", {"Enum Types", "Values"}},
        {"domain", {"Domain Types", "DataType"}},
        {"sequence", {"Sequences", "DataType"}},
        {"event", {"Events", "Definition"}},
        {"fulltext", {"FullTextIndexes", "Columns", true}},
        {"column", {"Columns", "DataType", true}},
        {"index", {"Indexes", "IndexColumns", true}},
        {"key", {"ForeignKeys", "Columns", true}},
        {"check", {"CheckConstraints", "Expression", true}},
        {"exclude", {"ExcludeConstraints", "ExcludeColumns", true}},
        {"statistics", {"Statistics", "StatisticsColumns", true}},
        {"policy", {"Policies", "UsingExpression", true}},
    };
    return kinds;
}

QJsonValue outlineValue(const QString &text)
{
    const QJsonDocument json = QJsonDocument::fromJson(text.toUtf8());
    if (json.isNull())
        return text;
    return json.isArray() ? QJsonValue(json.array()) : json.object();
}

void setProperties(QJsonObject &object, const QStringList &properties)
{
    for (const QString &property : properties) {
        object[property.section('=', 0, 0).trimmed()] =
            property.contains('=') ? outlineValue(property.section('=', 1)) : true;
    }
}

// From `name main value; Key=value; Flag`.
QJsonObject outlinedObject(const QString &text, const OutlineKind &kind)
{
    static const QRegularExpression head(R"re(^("(?:[^"]|"")*"|`(?:[^`]|``)*`|\S+) *(.*)$)re");
    QStringList properties = text.split("; ");
    const QRegularExpressionMatch match = head.match(properties.takeFirst());
    QJsonObject object{{"Name", match.captured(1)}};
    if (!match.captured(2).isEmpty())
        object[kind.mainKey] = outlineValue(match.captured(2));
    setProperties(object, properties);
    return object;
}

struct OutlinedFiles
{
    QJsonObject product{{"Name", "Cases"}, {"TemplateOrder", QJsonArray{"Main"}}};
    QJsonObject mainTemplate{{"Name", "Main"}};
    QList<std::pair<QString, QJsonObject>> objects; // With their folders.
    QMap<QString, QString> scripts;

    bool add(const QString &line);
};

bool OutlinedFiles::add(const QString &line)
{
    const QString word = line.section(' ', 0, 0);
    const QString rest = line.section(' ', 1);
    const OutlineKind kind = outlineKinds().value(word);
    if (word == "product" || word == "template") {
        setProperties(word == "product" ? product : mainTemplate, rest.split("; "));
    } else if (word == "file") {
        scripts[rest.section(": ", 0, 0)] = rest.section(": ", 1);
    } else if (kind.place.isEmpty() || (kind.isPart && objects.isEmpty())) {
        return false;
    } else if (kind.isPart) {
        QJsonObject &parent = objects.last().second;
        parent[kind.place] = parent[kind.place].toArray() << outlinedObject(rest, kind);
    } else {
        objects.emplace_back(kind.place, outlinedObject(rest, kind));
    }
    return true;
}

} // namespace

Result<Package> packageFromOutline(const QStringList &outline, const TestedPlatform &platform,
                                   const TestedDatabase &database)
{
    OutlinedFiles files;
    files.product["Platform"] = platform.name;
    files.mainTemplate["DatabaseIdentificationScript"] = database.identificationScript();
    for (const QString &line : outline) {
        if (!files.add(line.trimmed()))
            return error("test.outline", "Not understood: " + line);
    }
    const auto folder = std::make_shared<PackageBuilder>();
    const PackageBuilder &builder = *folder;
    const QString root = "Templates/Main/";
    builder.write("Product.json", QJsonDocument(files.product).toJson());
    builder.write(root + "Template.json", QJsonDocument(files.mainTemplate).toJson());
    int number = 1000;
    for (const auto &[place, object] : std::as_const(files.objects))
        builder.write(root + place + '/' + QString::number(++number) + ".json",
                      QJsonDocument(object).toJson());
    for (const auto &[path, text] : files.scripts.asKeyValueRange())
        builder.write(root + path, text.toUtf8());
    Result<Package> package = builder.load();
    // Content files are read later, so the folder must last as long as the package's files.
    if (package.ok())
        package->files = {package->files.get(), [folder, kept = package->files](auto *) {}};
    return package;
}

} // namespace Quench::Testing
