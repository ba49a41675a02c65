#include "engine/dialects/postgresql/array_text.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace Quench::Postgres {
namespace {

constexpr std::string_view elementSeparator = "*,*";
constexpr std::string_view nullElement = "*NULL_VALUE_REPRESENTATION*";

// The length of the JSON string that the text starts with.
size_t jsonStringLength(std::string_view json)
{
    size_t end = 1;
    while (end < json.size() && json[end] != '"')
        end += json[end] == '\\' ? 2 : 1;
    return end + 1;
}

std::string decodeJsonString(std::string_view token)
{
    const QByteArray wrapped = QByteArray::fromStdString('[' + std::string(token) + ']');
    return QJsonDocument::fromJson(wrapped).array().at(0).toString().toStdString();
}

// Reads the element that `rest` starts with, and moves past it.
std::string takeElement(std::string_view &rest)
{
    std::string element;
    bool inQuotes = false;
    while (!rest.empty() && (inQuotes || (rest.front() != ',' && rest.front() != '}'))) {
        if (rest.front() == '"') {
            inQuotes = !inQuotes;
        } else {
            if (rest.front() == '\\' && rest.size() > 1)
                rest.remove_prefix(1);
            element += rest.front();
        }
        rest.remove_prefix(1);
    }
    return element;
}

} // namespace

std::vector<std::string> arrayElements(std::string_view literal)
{
    std::vector<std::string> elements;
    std::string_view rest = literal.substr(std::min(literal.find('{'), literal.size()));
    while (true) {
        rest.remove_prefix(std::min(rest.find_first_not_of("{}, \t\r\n"), rest.size()));
        if (rest.empty())
            return elements;
        const bool quoted = rest.front() == '"';
        std::string element = takeElement(rest);
        if (!quoted)
            element.erase(element.find_last_not_of(" \t\r\n") + 1);
        if (quoted || qstricmp(element.c_str(), "NULL") != 0)
            elements.push_back(std::move(element));
    }
}

void appendArrayElement(std::string &array, std::string_view element)
{
    array += '"';
    for (const char character : element) {
        if (character == '"' || character == '\\')
            array += '\\';
        array += character;
    }
    array += '"';
}

QByteArray arrayFromString(std::string_view text)
{
    // "[0:1]={a,b}" is a literal too, with its bounds.
    const bool bounded = text.starts_with('[') && text.find("]={") != std::string_view::npos;
    if ((text.starts_with('{') || bounded) && text.ends_with('}'))
        return QByteArray::fromStdString(std::string(text));

    std::string array = "{";
    for (size_t start = 0; !text.empty() && start <= text.size();) {
        const size_t end = std::min(text.find(elementSeparator, start), text.size());
        const std::string_view element = text.substr(start, end - start);
        if (start > 0)
            array += ',';
        if (element == nullElement)
            array += "NULL";
        else
            appendArrayElement(array, element);
        start = end + elementSeparator.size();
    }
    return QByteArray::fromStdString(array + '}');
}

// Numbers, booleans and null are spelled the same in both, and so keep their digits.
std::optional<QByteArray> arrayFromJson(std::string_view json)
{
    std::string array;
    while (!json.empty()) {
        const char next = json.front();
        const size_t length = next == '"' ? jsonStringLength(json) : 1;
        if (next == '{')
            return std::nullopt;
        if (next == '"')
            appendArrayElement(array, decodeJsonString(json.substr(0, length)));
        else if (next == '[' || next == ']')
            array += next == '[' ? '{' : '}';
        else
            array += next;
        json.remove_prefix(std::min(length, json.size()));
    }
    return QByteArray::fromStdString(array);
}

} // namespace Quench::Postgres
