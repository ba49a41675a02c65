#include "engine/store/state_format.h"

#include "engine/report/json_input.h"
#include "engine/store/snapshot_fields.h"
#include "engine/store/stored_names.h"

#include <QJsonArray>
#include <QJsonObject>

namespace Quench {
namespace {

// Remembers the path of the first value that is not as it should be.
class StateReader
{
public:
    QString faultyPath() const { return m_faultyPath; }

    StoredState state(const QJsonObject &json);

private:
    template<typename T>
    struct Members
    {
        StateReader &reader;
        QJsonObject json;
        T &value;

        template<typename Member>
        void operator()(const char *key, Member T::*member)
        {
            if (const QJsonValue found = json.take(QLatin1StringView(key)); !found.isUndefined())
                reader.readAt(key, found, value.*member);
        }

        template<typename Member>
        void derived(const char *key, Member T::*member)
        {
            (*this)(key, member);
        }
    };

    template<typename T>
    void readAt(const QString &key, const QJsonValue &json, T &value)
    {
        m_path << key;
        read(json, value);
        m_path.removeLast();
    }

    void expect(bool condition, const QString &key = {})
    {
        if (!condition && m_faultyPath.isEmpty())
            m_faultyPath = (key.isEmpty() ? m_path : m_path + QStringList(key)).join('/');
    }

    // A text of several lines is a list of them.
    void read(const QJsonValue &json, QString &text)
    {
        QStringList lines;
        if (json.isArray())
            read(json, lines);
        else
            expect(json.isString());
        text = json.isArray() ? lines.join('\n') : json.toString();
    }

    void read(const QJsonValue &json, bool &flag)
    {
        expect(json.isBool());
        flag = json.toBool();
    }

    void read(const QJsonValue &json, quint64 &number)
    {
        bool isNumber = false;
        number = json.toString().toULongLong(&isNumber);
        expect(isNumber);
    }

    template<typename T>
    void read(const QJsonValue &json, std::optional<T> &value)
    {
        T set{};
        read(json, set);
        value = std::move(set);
    }

    template<typename T>
    void read(const QJsonValue &json, QList<T> &items)
    {
        expect(json.isArray());
        for (const auto &item : json.toArray()) {
            const QString position = QString::number(items.size());
            readAt(position, item, items.emplace_back());
        }
    }

    template<typename T>
    void read(const QJsonValue &json, QSet<T> &items)
    {
        QList<T> list;
        read(json, list);
        items = QSet(list.begin(), list.end());
    }

    template<typename Map>
    void readMap(const QJsonValue &json, Map &map)
    {
        expect(json.isObject());
        const QJsonObject object = json.toObject();
        for (auto member = object.begin(); member != object.end(); ++member)
            readAt(member.key(), member.value(), map[member.key()]);
    }

    template<typename T>
    void read(const QJsonValue &json, QMap<QString, T> &map)
    {
        readMap(json, map);
    }

    void read(const QJsonValue &json, QHash<QString, QString> &hash) { readMap(json, hash); }

    void read(const QJsonValue &json, QMultiMap<ObjectName, ObjectName> &map)
    {
        QList<QList<ObjectName>> pairs;
        read(json, pairs);
        // A new value goes in front of those with its key.
        std::ranges::reverse(pairs);
        for (const QList<ObjectName> &pair : std::as_const(pairs)) {
            expect(pair.size() == 2);
            map.insert(pair.value(0), pair.value(1));
        }
    }

    template<typename T>
    void read(const QJsonValue &json, T &value)
    {
        if constexpr (std::is_enum_v<T>) {
            const qsizetype position = Stored::storedNames<T>().indexOf(json.toString());
            expect(position >= 0);
            value = static_cast<T>(std::max<qsizetype>(position, 0));
        } else if constexpr (std::is_integral_v<T>) {
            expect(json.toInteger(0) == json.toInteger(1) && std::in_range<T>(json.toInteger()));
            value = static_cast<T>(json.toInteger());
        } else {
            expect(json.isObject());
            Members<T> members{*this, json.toObject(), value};
            describe(members, Stored::Tag<T>());
            expect(members.json.isEmpty(), members.json.keys().value(0));
        }
    }

    template<typename Section>
    void readSection(const QJsonObject &json, const QString &key,
                     Section DatabaseSnapshot::*section, DatabaseSnapshot &database)
    {
        const QJsonValue holder = json[key][u"sameAs"];
        const DatabaseSnapshot *earlier = findNamed(std::as_const(m_read), holder.toString());
        expect(holder.isUndefined() || earlier, key + "/sameAs");
        if (earlier)
            database.*section = earlier->*section;
        else if (json.contains(key))
            readAt(key, json[key], database.*section);
    }

    DatabaseSnapshot database(const QJsonObject &json);

    QStringList m_path;
    QString m_faultyPath;
    QList<DatabaseSnapshot> m_read;
};

DatabaseSnapshot StateReader::database(const QJsonObject &json)
{
    DatabaseSnapshot read;
    m_path = {"databases", QString::number(m_read.size())};
    readAt("name", json["name"], read.name);
    expect(!read.name.isEmpty() && !findNamed(std::as_const(m_read), read.name), "name");
    expect(json.contains("server"), "server");
    readSection(json, "server", &DatabaseSnapshot::server, read);
    readSection(json, "inventory", &DatabaseSnapshot::inventory, read);
    readSection(json, "tracking", &DatabaseSnapshot::tracking, read);
    readSection(json, "dependents", &DatabaseSnapshot::dependents, read);
    readSection(json, "answers", &DatabaseSnapshot::answers, read);
    return read;
}

StoredState StateReader::state(const QJsonObject &json)
{
    StoredState read;
    readAt("product", json["product"], read.product);
    readAt("platform", json["platform"], read.platform);
    readAt("server", json["server"], read.server);
    readAt("templates", json["templates"], read.templates);
    expect(json["databases"].isArray(), "databases");
    for (const auto &entry : json["databases"].toArray())
        m_read << database(entry.toObject());

    read.databases = m_read;
    for (DatabaseSnapshot &snapshot : read.databases) {
        if (snapshot.inventory.catalog.schemaNames.isEmpty())
            snapshot.inventory.catalog.schemaNames << snapshot.name;
    }
    return read;
}

} // namespace

Result<StoredState> readStateFile(const QString &file)
{
    const Result<QJsonObject> json = readVersionedJson(file, "state", stateFormatVersion);
    if (!json.ok())
        return json.diagnostics();
    StateReader reader;
    StoredState state = reader.state(*json);
    if (!reader.faultyPath().isEmpty())
        return faultyKey(file, reader.faultyPath());
    return state;
}

} // namespace Quench
