#include "engine/store/state_format.h"

#include "engine/store/stored_names.h"
#include "engine/store/value_tree.h"

#include <QCryptographicHash>

namespace Quench {
namespace {

using Stored::textTree;
using Stored::Tree;
using Stored::treeOf;
using Stored::under;

QByteArray digestOfSection(const Tree &section)
{
    return section.key.toUtf8()
           + QCryptographicHash::hash(Stored::layOut(section), QCryptographicHash::Sha256);
}

// Where there are no schemas, the catalog has the database's own name for one. The reader puts
// that back.
Inventory withoutOwnName(const DatabaseSnapshot &database)
{
    Inventory inventory = database.inventory;
    if (inventory.catalog.schemaNames == QSet{database.name})
        inventory.catalog.schemaNames.clear();
    return inventory;
}

std::vector<Tree> sectionsOf(const DatabaseSnapshot &database)
{
    return {under("server", treeOf(database.server)),
            under("inventory", treeOf(withoutOwnName(database))),
            under("tracking", treeOf(database.tracking)),
            under("dependents", treeOf(database.dependents)),
            under("answers", treeOf(database.answers))};
}

Tree treeOfDatabases(const QList<DatabaseSnapshot> &databases)
{
    Tree list{JsonKind::Array};
    QHash<QByteArray, QString> firstHolders;
    for (const DatabaseSnapshot &database : databases) {
        Tree entry{JsonKind::Object, {}, {}, {under("name", textTree(database.name))}};
        for (Tree &section : sectionsOf(database)) {
            if (section.children.empty())
                continue;
            QString &holder = firstHolders[digestOfSection(section)];
            if (holder.isEmpty())
                holder = database.name;
            else
                section = {JsonKind::Object, section.key, {}, {under("sameAs", textTree(holder))}};
            entry.children.push_back(std::move(section));
        }
        list.children.push_back(std::move(entry));
    }
    return list;
}

} // namespace

QByteArray stateToJson(const StoredState &state)
{
    Tree root{JsonKind::Object};
    root.children = {{JsonKind::Number, "formatVersion", QString::number(stateFormatVersion)},
                     under("kind", textTree("state")),
                     under("product", textTree(state.product)),
                     under("platform", textTree(Stored::storedName(state.platform))),
                     under("server", treeOf(state.server)),
                     under("templates", treeOf(state.templates))};
    root.children.push_back(under("databases", treeOfDatabases(state.databases)));
    return Stored::layOut(root);
}

void SnapshotPool::share(DatabaseSnapshot &snapshot)
{
    const QByteArray structure =
        digestOfSection(under("inventory", treeOf(withoutOwnName(snapshot))));
    const QByteArray tracking = digestOfSection(under("tracking", treeOf(snapshot.tracking)));

    const std::scoped_lock lock(m_mutex);
    for (const QByteArray &digest : {structure, tracking}) {
        if (!m_first.contains(digest))
            m_first.insert(digest, snapshot);
    }
    const QSet<QString> schemaNames = snapshot.inventory.catalog.schemaNames;
    snapshot.inventory = m_first[structure].inventory;
    snapshot.inventory.catalog.schemaNames = schemaNames;
    snapshot.tracking = m_first[tracking].tracking;
}

} // namespace Quench
