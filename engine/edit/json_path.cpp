#include "engine/edit/json_path.h"

#include <algorithm>

namespace Quench {
namespace {

const JsonValue *childAt(const JsonValue &parent, const JsonStep &step)
{
    if (const int *index = std::get_if<int>(&step)) {
        if (*index < 0 || *index >= itemCount(&parent))
            return nullptr;
        return parent.kind == JsonKind::Object ? &parent : &parent.children[*index];
    }
    if (parent.kind != JsonKind::Object)
        return nullptr;
    const std::string key = std::get<QString>(step).toStdString();
    const auto exact = std::ranges::find(parent.children, key, &JsonValue::keyUtf8);
    return exact != parent.children.end() ? &*exact : parent.member(key);
}

bool isSameStep(const JsonStep &left, const JsonStep &right)
{
    const auto *leftKey = std::get_if<QString>(&left);
    const auto *rightKey = std::get_if<QString>(&right);
    if (leftKey && rightKey)
        return leftKey->compare(*rightKey, Qt::CaseInsensitive) == 0;
    return left == right;
}

} // namespace

const JsonValue *findValue(const JsonValue &root, const JsonPath &path)
{
    const JsonValue *value = &root;
    for (const JsonStep &step : path) {
        value = childAt(*value, step);
        if (!value)
            break;
    }
    return value;
}

int itemCount(const JsonValue *list)
{
    if (!list)
        return 0;
    return list->kind == JsonKind::Object ? 1 : int(list->children.size());
}

JsonPath pathToLine(const JsonValue &root, int line)
{
    JsonPath path;
    for (const JsonValue *value = &root; value->line < line;) {
        const auto &children = value->children;
        auto child = std::ranges::lower_bound(children, line, {}, &JsonValue::line);
        if (child == children.end() || child->line > line) {
            if (child == children.begin())
                break;
            --child;
        }
        if (value->kind == JsonKind::Object)
            path << child->key();
        else
            path << int(child - children.begin());
        value = &*child;
    }
    return path;
}

bool startsWith(const JsonPath &path, const JsonPath &start)
{
    return path.size() >= start.size()
           && std::ranges::equal(path.first(start.size()), start, isSameStep);
}

} // namespace Quench
