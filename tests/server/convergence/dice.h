#pragma once

#include <QStringList>

#include <string_view>

namespace Quench::Testing {

// Every choice has a name, and depends on that and the seed alone. So the two sides of a pair agree
// but for the choices that are marked as changing: few for some seeds, and all for others.
class Dice
{
public:
    Dice(quint32 seed, int side)
        : m_state(mixed(seed))
        , m_side(side)
        , m_changePercent(QList{8, 20, 45, 100}[seed % 4])
    {
    }

    Dice operator/(int part) const
    {
        Dice next = *this;
        next.m_state = mixed(m_state + static_cast<quint64>(part));
        return next;
    }

    Dice operator/(const char *name) const
    {
        Dice next = *this;
        for (const char letter : std::string_view(name))
            next = next / letter;
        return next;
    }

    int fixed(qsizetype count) const
    {
        return static_cast<int>(m_state % static_cast<quint64>(count));
    }
    int ofSide(qsizetype count) const { return (*this / m_side).fixed(count); }
    int roll(qsizetype count) const
    {
        return (*this / "changes").fixed(100) < m_changePercent ? ofSide(count) : fixed(count);
    }
    bool chance(int percent) const { return roll(100) < percent; }
    QString pick(const QStringList &items) const { return items[roll(items.size())]; }

private:
    // SplitMix64
    static quint64 mixed(quint64 value)
    {
        value += 0x9e3779b97f4a7c15U;
        value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9U;
        value = (value ^ (value >> 27U)) * 0x94d049bb133111ebU;
        return value ^ (value >> 31U);
    }

    quint64 m_state;
    int m_side;
    int m_changePercent;
};

} // namespace Quench::Testing
