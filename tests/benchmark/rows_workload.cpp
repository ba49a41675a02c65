#include "tests/benchmark/workload_files.h"

#include <QDate>
#include <QJsonArray>

#include <random>

namespace Quench::Benchmark {
namespace {

constexpr auto contentFile = "Rows/public.payment.tabledata";

void writePaymentTable(const Workload &workload, bool mySql)
{
    const QList<std::pair<QString, QString>> types{{"id", "bigint"},
                                                   {"payer", "varchar(40)"},
                                                   {"amount", "numeric(12,2)"},
                                                   {"paid_at", mySql ? "datetime" : "timestamptz"},
                                                   {"settled", "boolean"},
                                                   {"note", "text"}};
    QJsonArray columns;
    QStringList definitions;
    for (const auto &[name, type] : types) {
        const bool nullable = name == "note";
        columns << QJsonObject{{"Name", name}, {"DataType", type}, {"Nullable", nullable}};
        definitions << name + ' ' + type + (nullable ? "" : " NOT NULL");
    }
    const QJsonObject key{{"Name", "payment_pkey"}, {"PrimaryKey", true}, {"IndexColumns", "id"}};
    writeTable(workload, {{"Name", rowsTable},
                          {"Columns", columns},
                          {"Indexes", QJsonArray{key}},
                          {"ContentFile", contentFile},
                          {"MergeType", "Insert/Update/Delete"}});
    OutputFile(workload.script)
        .write(QString("CREATE TABLE %1 (%2, PRIMARY KEY (id));\n")
                   .arg(rowsTable, definitions.join(", "))
                   .toUtf8());
}

struct Payment
{
    QByteArray id;
    QByteArray payer;
    QByteArray amount;
    QByteArray paidAt;
    QByteArray settled;
    QByteArray note; // Empty for NULL. JSON and COPY write its escapes alike.
};

Payment randomPayment(int id, std::mt19937 &random)
{
    static const QByteArrayList notes{"", "Paid at the counter, till ", "Überweisung für Auftrag ",
                                      "Standing order number ", R"(Second notice\nreference )"};
    const auto below = [&random](int limit) { return static_cast<int>(random() % limit); };
    const auto twoDigits = [&](int limit) { return QByteArray::number(100 + below(limit)).mid(1); };

    Payment payment{.id = QByteArray::number(id)};
    payment.payer = "payer-" + QByteArray::number(below(100'000));
    payment.amount = QByteArray::number(below(10'000)) + '.';
    payment.amount += twoDigits(100);
    payment.paidAt = QDate(2020, 1, 1).addDays(below(2000)).toString(Qt::ISODate).toLatin1();
    payment.paidAt += 'T' + QByteArrayList{twoDigits(24), twoDigits(60), twoDigits(60)}.join(':');
    payment.paidAt += 'Z';
    payment.settled = below(2) == 0 ? "true" : "false";
    payment.note = notes[below(static_cast<int>(notes.size()))];
    if (!payment.note.isEmpty())
        payment.note += QByteArray::number(below(100));
    return payment;
}

QByteArray asJsonRow(const Payment &row)
{
    return R"({"id":)" + row.id + R"(,"payer":")" + row.payer + R"(","amount":)" + row.amount
           + R"(,"paid_at":")" + row.paidAt + R"(","settled":)" + row.settled + R"(,"note":)"
           + (row.note.isEmpty() ? "null" : '"' + row.note + '"') + '}';
}

// LOAD DATA reads COPY's format, but for flags and zones.
QByteArray asCopyLine(Payment row, bool mySql)
{
    if (mySql) {
        row.settled = row.settled == "true" ? "1" : "0";
        row.paidAt.chop(1);
    }
    const QByteArray note = row.note.isEmpty() ? "\\N" : row.note;
    return QByteArrayList{row.id, row.payer, row.amount, row.paidAt, row.settled, note}.join('\t')
           + '\n';
}

} // namespace

Workload writeRowsWorkload(const QString &folder, int rowCount, Platform platform)
{
    Workload workload = startWorkload(folder, platform);
    writePaymentTable(workload, platform == Platform::MySql);
    OutputFile json(inTemplate(workload, contentFile));
    OutputFile copy(workload.copyFile);
    std::mt19937 random;
    json.write("[\n");
    for (int id = 1; id <= rowCount; ++id) {
        const Payment payment = randomPayment(id, random);
        json.write(asJsonRow(payment) + (id < rowCount ? ",\n" : "\n]\n"));
        copy.write(asCopyLine(payment, platform == Platform::MySql));
    }
    return workload;
}

} // namespace Quench::Benchmark
