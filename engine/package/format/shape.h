#pragma once

#include "engine/package/format/field.h"

namespace Quench::Format {

// A property, and how it gets into a T. Properties that we do not read need no reader.
template<typename T>
struct Row
{
    Property property;
    void (*read)(T &, const Field &) = nullptr;
};

template<typename T>
using Rows = std::vector<Row<T>>;

// An object format that can fill a T. Rows are read in their own order, not the file's, so one
// may rely on those above it.
template<typename T>
class Shape : public ObjectFormat
{
public:
    Shape(std::initializer_list<Rows<T>> groups)
    {
        for (const Rows<T> &rows : groups) {
            for (const Row<T> &row : rows) {
                properties.push_back(row.property);
                m_readers.push_back(row.read);
            }
        }
    }

    // `finish` runs while problems are still reported as this object's.
    T read(const Field &object, T target = {}, void (*finish)(T &, const Field &) = nullptr) const
    {
        if constexpr (requires { target.declared; })
            target.declared.location = object.location();
        if (object.json().kind != JsonKind::Object) {
            object.expectObject();
            return target;
        }
        object.context().openObjects.push_back(&object.json());
        for (const Field &field : fieldsOf(object, *this))
            m_readers[&field.property() - properties.data()](target, field);
        if (finish != nullptr)
            finish(target, object);
        object.context().openObjects.pop_back();
        return target;
    }

private:
    std::vector<void (*)(T &, const Field &)> m_readers;
};

// An enum's choices are listed in the order of its values.
template<typename Value>
void assign(Value &value, const Field &field)
{
    if constexpr (std::is_same_v<Value, bool>)
        value = field.flag();
    else if constexpr (std::is_enum_v<Value>)
        value = static_cast<Value>(field.choiceIndex());
    else if constexpr (std::is_integral_v<Value>)
        value = static_cast<Value>(field.integer());
    else
        value = field.text();
}

template<typename Value>
void assign(std::optional<Value> &value, const Field &field)
{
    assign(value.emplace(), field);
}

// Readers for a Row.
template<auto Member>
inline constexpr auto into =
    [](auto &target, const Field &field) { assign(target.*Member, field); };

template<auto Member>
inline constexpr auto intoLowerCase =
    [](auto &target, const Field &field) { target.*Member = field.text().trimmed().toLower(); };

template<auto Member, auto Read>
inline constexpr auto through =
    [](auto &target, const Field &field) { target.*Member = Read(field); };

template<auto Member, auto Read>
inline constexpr auto eachInto =
    [](auto &target, const Field &field) { (target.*Member).append(field.items(Read)); };

} // namespace Quench::Format
