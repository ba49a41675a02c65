#include "engine/generate/output_files.h"

#include "engine/base/text_decoding.h"
#include "engine/generate/specs.h"
#include "engine/package/object_kinds.h"

namespace Quench {
namespace {

// The header is part of the stored format: files are recognised by its first two lines.
constexpr auto headerWarning =
    "-- DO NOT EDIT MANUALLY: quench generate rewrites and removes this file.\n";

QString placeLine(const QString &path)
{
    return "-- Generated as " + path.simplified() + '\n';
}

QString headerFor(const QString &path)
{
    return headerWarning + placeLine(path)
           + "-- To keep a version of your own, move the file out of this folder.\n\n";
}

QString foldedPath(const QString &path)
{
    return path.normalized(QString::NormalizationForm_C).toCaseFolded();
}

QString fileStemFor(const ObjectName &object)
{
    constexpr qsizetype longestStem = 80;
    const QString name = object.toText();
    QString stem = name.left(longestStem);
    for (QChar &c : stem) {
        if (c.unicode() > 'z' || (!c.isLetterOrNumber() && c != '.' && c != '-'))
            c = '_';
    }
    if (stem.startsWith('.'))
        stem[0] = '_';
    return stem == name ? stem : stem + '_' + shortDigest(name);
}

} // namespace

OutputFiles::OutputFiles(const Package &package, const Template &owner)
    : m_tree(*package.files)
    , m_base(folderOf(owner.file))
    , m_writesFiles(package.tools->outputStrategy == OutputStrategy::Source)
{
    Diagnostics ignored; // The loader has reported those that matter.
    for (const QString &path : m_tree.filesUnder(m_base, ".sql", ignored))
        adoptIfGenerated(path);
}

// A copy in another place is the user's own, although it has the header.
void OutputFiles::adoptIfGenerated(const QString &path)
{
    constexpr qint64 headLength = 4096;
    const Result<std::unique_ptr<QIODevice>> device = m_tree.files().open(path);
    const QString head = withUnixLineEnds(
        QString::fromUtf8(device.ok() ? (*device)->read(headLength) : QByteArray()));
    const bool isInPlace = head.contains(placeLine(withinTemplate(path)), Qt::CaseInsensitive)
                           || path.section('/', -2, -2) == "_generated";
    if (!head.startsWith(headerWarning) || !isInPlace || m_files.contains(foldedPath(path))) {
        m_taken << foldedPath(path);
        return;
    }
    const Result<QByteArray> bytes = m_tree.files().readBytes(path);
    m_faults << bytes.diagnostics();
    if (bytes.ok())
        m_files.insert(foldedPath(path), {path, GeneratedState::Stale, {}, *bytes});
}

QSet<QString> OutputFiles::generatedPaths() const
{
    QSet<QString> paths;
    for (const GeneratedFile &file : m_files)
        paths << file.path;
    return paths;
}

QString OutputFiles::asOnDisk(const QString &folder) const
{
    QString path;
    for (const QString &part : folder.split('/')) {
        const Result<QString> found = m_tree.locate(path, part, EntryKind::Folder);
        path = found.ok() ? *found : joinPath(path, part);
    }
    return path;
}

void OutputFiles::add(const QString &folder, const ObjectName &object, const QString &sql)
{
    const QString stem = joinPath(asOnDisk(folder), fileStemFor(object));
    QString path = stem + ".sql";
    for (int number = 2; m_taken.contains(foldedPath(path)); ++number)
        path = stem + '.' + QString::number(number) + ".sql";
    m_taken << foldedPath(path);

    const QString text = headerFor(withinTemplate(path)) + sql;
    if (!m_writesFiles) {
        // Under a key of its own, so that a file which an earlier strategy left there stays stale.
        m_files.insert(foldedPath(path) + '/', {path, GeneratedState::Transient, text});
        return;
    }
    GeneratedFile &file = m_files[foldedPath(path)];
    file.text = text;
    if (file.path.isEmpty())
        file.path = path;
    else if (withUnixLineEnds(QString::fromUtf8(file.stored))
             == text) // Git may have made them CRLF.
        file.state = GeneratedState::Unchanged;
    else
        file.state = GeneratedState::Changed;
}

QList<GeneratedFile> OutputFiles::files() const
{
    return m_files.values();
}

} // namespace Quench
