#include "engine/diff/ordering.h"

#include <algorithm>

namespace Quench {
namespace {

// Tarjan's algorithm, with a stack of its own: a chain of tables can be thousands long.
class ComponentFinder
{
public:
    explicit ComponentFinder(const Prerequisites &prerequisites)
        : m_prerequisites(prerequisites)
        , m_nodes(prerequisites.size())
    {
    }

    QList<QList<qsizetype>> run()
    {
        for (qsizetype root = 0; root < m_nodes.size(); ++root) {
            if (m_nodes[root].order < 0)
                enter(root);
            while (!m_path.isEmpty())
                advance(m_path.last());
        }
        return m_groups;
    }

private:
    struct Node
    {
        qsizetype order = -1;
        qsizetype lowest = -1;
        qsizetype nextEdge = 0;
        bool open = false;
    };

    void enter(qsizetype node)
    {
        m_nodes[node] = {.order = m_entered, .lowest = m_entered, .open = true};
        ++m_entered;
        m_path << node;
        m_open << node;
    }

    void advance(qsizetype node)
    {
        Node &state = m_nodes[node];
        if (state.nextEdge == m_prerequisites[node].size()) {
            leave(node);
            return;
        }
        const qsizetype next = m_prerequisites[node][state.nextEdge++];
        if (m_nodes[next].order < 0)
            enter(next);
        else if (m_nodes[next].open)
            state.lowest = std::min(state.lowest, m_nodes[next].order);
    }

    void leave(qsizetype node)
    {
        m_path.removeLast();
        if (!m_path.isEmpty()) {
            Node &parent = m_nodes[m_path.last()];
            parent.lowest = std::min(parent.lowest, m_nodes[node].lowest);
        }
        if (m_nodes[node].lowest != m_nodes[node].order)
            return;
        QList<qsizetype> group;
        while (m_nodes[node].open) {
            group << m_open.takeLast();
            m_nodes[group.last()].open = false;
        }
        std::ranges::sort(group);
        m_groups << group;
    }

    const Prerequisites &m_prerequisites;
    QList<Node> m_nodes;
    QList<qsizetype> m_path;
    QList<qsizetype> m_open;
    QList<QList<qsizetype>> m_groups;
    qsizetype m_entered = 0;
};

} // namespace

QList<QList<qsizetype>> orderedGroups(const Prerequisites &prerequisites)
{
    return ComponentFinder(prerequisites).run();
}

QList<qsizetype> orderedNodes(const Prerequisites &prerequisites)
{
    QList<qsizetype> nodes;
    for (const QList<qsizetype> &group : orderedGroups(prerequisites))
        nodes << group;
    return nodes;
}

} // namespace Quench
