using System.IO.Compression;
using System.Text;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Tables;

/// <summary>Writes a file, reads it as a table, and keeps the warnings.</summary>
public abstract class TableFiles : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    private protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static ReadOptions Wanting(params string[] names) => new() { WantedRows = Names.SetOf(names) };

    /// <summary>"a,b | cat 1 2 | dog 3 4"</summary>
    private protected static string Shown(NamedTable table) => string.Join(" | ", [
        string.Join(',', table.Columns),
        .. table.Rows.Select((name, row) => $"{name} {string.Join(' ', table.Row(row).ToArray().Select(Printed))}"),
    ]);

    private protected static byte[] Gzipped(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private protected string ReadFile(string name, ReadOptions? options = null) =>
        Shown(TableReader.Read(Folder[name], (options ?? ReadOptions.Default) with { Warn = Warnings.Add }));

    private protected string Read(byte[] content, ReadOptions? options = null)
    {
        File.WriteAllBytes(Folder["table"], content);
        return ReadFile("table", options);
    }

    private protected string Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    private protected static string Refusal(Func<string> read) => Assert.Throws<InputException>(read).Message;

    private static string Printed(double value) => value.ToString(System.Globalization.CultureInfo.InvariantCulture);
}
