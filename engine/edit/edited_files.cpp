#include "engine/edit/edited_files.h"

#include <QBuffer>

namespace Quench {
namespace {

class EditedFiles final : public PackageFiles
{
public:
    EditedFiles(std::shared_ptr<const PackageFiles> files, FileTexts texts)
        : m_files(std::move(files))
        , m_texts(std::move(texts))
    {
    }

    QString root() const override { return m_files->root(); }
    bool isArchive() const override { return m_files->isArchive(); }

    Result<std::unique_ptr<QIODevice>> open(const QString &path) const override
    {
        if (!m_texts.contains(path))
            return m_files->open(path);
        auto buffer = std::make_unique<QBuffer>();
        buffer->setData(m_texts[path].toUtf8());
        buffer->open(QIODevice::ReadOnly);
        return std::unique_ptr<QIODevice>(std::move(buffer));
    }

    Result<QList<FolderEntry>> list(const QString &folder) const override
    {
        return m_files->list(folder);
    }

private:
    std::shared_ptr<const PackageFiles> m_files;
    FileTexts m_texts;
};

} // namespace

std::shared_ptr<const PackageFiles> withEdits(std::shared_ptr<const PackageFiles> files,
                                              FileTexts texts)
{
    return std::make_shared<EditedFiles>(std::move(files), std::move(texts));
}

} // namespace Quench
