#include "engine/store/value_tree.h"

#include "engine/store/snapshot_fields.h"
#include "engine/store/stored_names.h"

#include <algorithm>

namespace Quench::Stored {
namespace {

class TreeWriter
{
public:
    explicit TreeWriter(Derived derived = Derived::Keep)
        : m_derived(derived)
    {
    }

    Tree write(const QString &text) const { return textTree(text); }
    Tree write(bool flag) const { return {JsonKind::Boolean, {}, flag ? "true" : "false"}; }

    template<typename T>
    Tree write(const QList<T> &items) const
    {
        Tree array{JsonKind::Array};
        array.children.reserve(items.size());
        for (const T &item : items)
            array.children.push_back(write(item));
        return array;
    }

    template<typename T>
    Tree write(const QSet<T> &items) const
    {
        QList<T> sorted = items.values();
        std::ranges::sort(sorted, std::less());
        return write(sorted);
    }

    template<typename T>
    Tree write(const QMap<QString, T> &map) const
    {
        Tree object{JsonKind::Object};
        for (const auto &[key, value] : map.asKeyValueRange())
            object.children.push_back(under(key, write(value)));
        return object;
    }

    Tree write(const QHash<QString, QString> &hash) const
    {
        QMap<QString, QString> sorted;
        for (const auto &[key, value] : hash.asKeyValueRange())
            sorted.insert(key, value);
        return write(sorted);
    }

    Tree write(const QMultiMap<ObjectName, ObjectName> &map) const
    {
        QList<QList<ObjectName>> pairs;
        for (const auto &[key, value] : map.asKeyValueRange())
            pairs.append({key, value});
        return write(pairs);
    }

    template<typename T>
    Tree write(const T &value) const
    {
        if constexpr (std::is_enum_v<T>) {
            return textTree(storedName(value));
        } else if constexpr (std::is_same_v<T, quint64>) {
            return textTree(QString::number(value)); // Too large for some readers of JSON.
        } else if constexpr (std::is_integral_v<T>) {
            return {JsonKind::Number, {}, QString::number(value)};
        } else {
            Members<T> members{*this, value};
            describe(members, Tag<T>());
            return std::move(members.object);
        }
    }

private:
    template<typename T>
    struct Members
    {
        const TreeWriter &writer;
        const T &value;
        Tree object{JsonKind::Object};

        template<typename Member>
        void operator()(const char *key, std::optional<Member> T::*member)
        {
            if (const std::optional<Member> &set = value.*member)
                object.children.push_back(under(key, writer.write(*set)));
        }

        template<typename Member>
        void operator()(const char *key, Member T::*member)
        {
            static const T usual;
            if constexpr (std::is_scalar_v<Member> || std::is_same_v<Member, QString>) {
                if (value.*member != usual.*member)
                    object.children.push_back(under(key, writer.write(value.*member)));
            } else if (Tree child = writer.write(value.*member); !child.children.empty()) {
                object.children.push_back(under(key, std::move(child)));
            }
        }

        template<typename Member>
        void derived(const char *key, Member T::*member)
        {
            if (writer.m_derived == Derived::Keep)
                (*this)(key, member);
        }
    };

    Derived m_derived;
};

bool isScalar(const Tree &tree)
{
    return tree.kind != JsonKind::Array && tree.kind != JsonKind::Object;
}

bool hasLines(const Tree &tree)
{
    return tree.text.contains('\n') || std::ranges::any_of(tree.children, hasLines);
}

// The keys of an index belong on its line, and the columns of a table on lines of their own.
bool holdsList(const Tree &tree)
{
    constexpr size_t longestInLine = 8;
    const bool listsObjects =
        tree.kind == JsonKind::Array && !std::ranges::all_of(tree.children, isScalar);
    if (tree.key == u"keys")
        return false;
    if (listsObjects || (tree.kind == JsonKind::Array && tree.children.size() > longestInLine))
        return true;
    return std::ranges::any_of(tree.children, holdsList);
}

QByteArray jsonString(const QString &text)
{
    return QByteArray::fromStdString(quoteJsonString(text.toStdString()));
}

class TreePrinter
{
public:
    void print(const Tree &tree, int depth);

    QByteArray bytes;

private:
    void printChildren(const Tree &tree, int depth, bool inLine);
    void breakLine(int depth) { bytes.append('\n').append(qsizetype{2} * depth, ' '); }
};

void TreePrinter::print(const Tree &tree, int depth)
{
    if (!isScalar(tree)) {
        printChildren(tree, depth, depth > 0 && !hasLines(tree) && !holdsList(tree));
    } else if (tree.kind != JsonKind::String) {
        bytes += tree.text.toUtf8();
    } else if (!hasLines(tree)) {
        bytes += jsonString(tree.text);
    } else {
        printChildren(TreeWriter().write(tree.text.split('\n')), depth, false);
    }
}

void TreePrinter::printChildren(const Tree &tree, int depth, bool inLine)
{
    const bool isObject = tree.kind == JsonKind::Object;
    bytes += isObject ? '{' : '[';
    for (const Tree &child : tree.children) {
        if (&child != &tree.children.front())
            bytes += inLine ? ", " : ",";
        if (!inLine)
            breakLine(depth + 1);
        if (isObject)
            bytes += jsonString(child.key) + ": ";
        print(child, depth + 1);
    }
    if (!inLine)
        breakLine(depth);
    bytes += isObject ? '}' : ']';
}

} // namespace

Tree treeOf(const Schema &schema, Derived derived)
{
    return TreeWriter(derived).write(schema);
}

Tree treeOf(const Inventory &inventory)
{
    return TreeWriter().write(inventory);
}

Tree treeOf(const Tracking &tracking)
{
    return TreeWriter().write(tracking);
}

Tree treeOf(const ServerInfo &server)
{
    return TreeWriter().write(server);
}

Tree treeOf(const KnownAnswers &answers)
{
    return TreeWriter().write(answers);
}

Tree treeOf(const QList<Dependent> &dependents)
{
    return TreeWriter().write(dependents);
}

Tree treeOf(const QMap<QString, QStringList> &lists)
{
    return TreeWriter().write(lists);
}

Tree textTree(const QString &text)
{
    return {JsonKind::String, {}, text};
}

Tree under(const QString &key, Tree value)
{
    value.key = key;
    return value;
}

const Tree *childOf(const Tree &object, const QString &key)
{
    const auto found = std::ranges::find(object.children, key, &Tree::key);
    return found == object.children.end() ? nullptr : &*found;
}

QByteArray layOut(const Tree &tree)
{
    TreePrinter printer;
    printer.print(tree, 0);
    return printer.bytes + '\n';
}

} // namespace Quench::Stored
