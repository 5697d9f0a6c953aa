using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Features.Similarity;

/// <summary>Vectors from any file that can be a feature table. Only the wanted rows are kept in memory.</summary>
internal sealed class FileVectors(string path, LoadContext context) : IVectorSource
{
    public string Name => Path.GetFileName(path);

    public SourceNote Note(bool hasTexts) => new(
        FeatureSource.Similarity,
        $"Cosines between the vectors that {Name} holds for each stimulus{(hasTexts ? "'s text" : "")} and each candidate word.",
        "Supplied by the user.",
        []);

    public IEnumerable<string> OtherWords { get; private set; } = [];

    public IEnumerable<(string Text, double[] Vector)> Find(IReadOnlyList<string> texts)
    {
        var step = $"Reading {Name}";
        context.Report(step, 0, 1);
        var table = TableReader.Read(path, context.Options with
        {
            WantedRows = Names.SetOf(texts),
            OnSideFile = file => context.Use($"names of {IVectorSource.Role}", file),
        });
        context.Use(IVectorSource.Role, path);
        context.Report(step, 1, 1);
        OtherWords = table.OtherRows;

        var rows = new StimulusRows(Name, table, texts);
        List<string> found = [.. texts.Where(rows.Has)];
        var vectors = rows.For(found);
        return found.Select((text, row) => (text, vectors.Row(row).ToArray()));
    }
}
