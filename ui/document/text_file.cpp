#include "ui/document/text_file.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"

#include <QFileInfo>

namespace Quench::Ui {
namespace {

constexpr qint64 shownOfHugeFile = 256LL * 1024;

TextFile startOfHugeFile(const QByteArray &bytes)
{
    TextFile file{.bytes = bytes.left(shownOfHugeFile)};
    file.format = detectTextFormat(bytes);
    file.text = QStringDecoder(file.format.encoding).decode(file.bytes);
    file.readOnlyReason =
        Tr::tr("This file is larger than %1, so it is read-only and only its first %2 are shown.")
            .arg(byteSizeText(TextFile::largestEditable), byteSizeText(shownOfHugeFile));
    return file;
}

} // namespace

QString TextFile::formatName() const
{
    const QString name = QStringConverter::nameForEncoding(format.encoding);
    return format.byteOrderMark ? Tr::tr("%1 with BOM").arg(name) : name;
}

Result<TextFile> readTextFile(const PackageFiles &files, const QString &path)
{
    const auto device = files.open(path);
    if (!device.ok())
        return device.diagnostics();
    TextFile file{.bytes = (*device)->read(TextFile::largestEditable + 1)};
    if (file.bytes.size() > TextFile::largestEditable)
        return startOfHugeFile(file.bytes);

    const Result<QString> text = decodeText(file.bytes, path);
    file.text = text.ok() ? *text : QString::fromUtf8(file.bytes);
    file.format = detectTextFormat(file.bytes);
    // Saving is safe only where the text gives the stored bytes back.
    if (encodeText(file.text, file.format) != file.bytes) {
        file.readOnlyReason = Tr::tr("This file is not Unicode text, so it is read-only. Convert "
                                     "it to UTF-8 to edit it here.");
    } else if (files.isArchive()) {
        file.readOnlyReason = Tr::tr("Files in a ZIP are read-only. Unpack it to edit them.");
    } else if (!QFileInfo(files.root() + '/' + path).isWritable()) {
        file.readOnlyReason = Tr::tr("You may not write to this file, so it is read-only.");
    }
    return file;
}

} // namespace Quench::Ui
