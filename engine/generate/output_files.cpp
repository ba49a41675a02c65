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

// Of a file that may be large, and that an editor may have saved in another encoding.
QString startOf(const PackageFiles &files, const QString &path)
{
    const Result<std::unique_ptr<QIODevice>> device = files.open(path);
    if (!device.ok())
        return {};
    const Result<QByteArray> piece = Utf8Reader(**device, path).next();
    constexpr qsizetype wantedBytes = 4096;
    return piece.ok() ? withUnixLineEnds(QString::fromUtf8(piece->left(wantedBytes))) : QString();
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
    const QString head = startOf(m_tree.files(), path);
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
    QString reached;
    for (const QString &name : folder.split('/')) {
        const Result<QString> found = m_tree.locate(reached, name, EntryKind::Folder);
        reached = found.ok() ? *found : joinPath(reached, name);
    }
    return reached;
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
    else if (file.storedText() == text)
        file.state = GeneratedState::Unchanged;
    else
        file.state = GeneratedState::Changed;
}

QList<GeneratedFile> OutputFiles::files() const
{
    return m_files.values();
}

} // namespace Quench
