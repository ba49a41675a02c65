#pragma once

#include <utility>

// A type is stored through an overload of describe(), which shows a visitor each member under its
// key. Writing, reading and comparing all follow from that. Released keys must stay, and a member
// that a file lacks has its default.
//
// visit.derived() is for a member that follows from others: it is stored, but a change report
// passes over it.
namespace Quench::Stored {

template<typename T>
struct Tag
{
};

struct AnyMember
{
    // The qualifiers let a type's own converting constructor win where it has one.
    template<typename T>
    operator T() const &&; // NOLINT(google-explicit-constructor): it stands in for any member
};

template<typename T, size_t... Position>
constexpr bool takesValues(std::index_sequence<Position...> /*positions*/)
{
    return requires { T{(void(Position), AnyMember())...}; };
}

// So that a new member does not compile until it is described, and cannot go unnoticed by drift.
template<typename T, size_t Count>
constexpr bool hasMembers = takesValues<T>(std::make_index_sequence<Count>())
                            && !takesValues<T>(std::make_index_sequence<Count + 1>());

} // namespace Quench::Stored
