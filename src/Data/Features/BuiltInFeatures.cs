using System.Globalization;
using System.Text.RegularExpressions;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Features;

/// <summary>Reads the feature tables of data-manifests/. Their checksums have been checked, so their layout is known.</summary>
internal static partial class BuiltInFeatures
{
    public static async Task<NamedTable> ReadAsync(DataManifest manifest, string role, LoadContext context)
    {
        context.Sources.Add(manifest.Note);
        var paths = new Dictionary<string, string>();
        foreach (var file in manifest.Files)
        {
            paths[file.Role] = await context.UseAsync(role, file);
        }

        return manifest.Layout switch
        {
            DataLayout.VerbPage => FromVerbPage(TextInput.ReadAll(paths["table"], ReadOptions.Default)),
            DataLayout.Pictures => FromPictures(paths["table"]),
            DataLayout.Matrix => new NamedTable(
                OnlyVariable(paths["rows"]).AsStrings(),
                [.. OnlyVariable(paths["columns"]).AsStrings().Select(Names.Clean)],
                OnlyVariable(paths["table"]).AsMatrix().ToRowMajor()),
            _ when manifest.File("table") is { Url: null } embedded => BuiltIn.Table(embedded),
            _ => TableReader.Read(paths["table"], ReadOptions.Default),
        };
    }

    /// <summary>A verb is listed by its forms, as in "neared nears near (0.167)". The shortest form names it.</summary>
    public static NamedTable FromVerbPage(string page)
    {
        var sections = page.Split("Features for <a name=\"")[1..];
        var values = sections.Select(section => VerbLine().Matches(section).ToDictionary(
            line => line.Groups["form"].Captures.Select(form => form.Value).MinBy(form => form.Length)!,
            line => double.Parse(line.Groups["value"].ValueSpan, CultureInfo.InvariantCulture))).ToList();
        var verbs = values[0].Keys.Order(StringComparer.Ordinal).ToList();
        return new NamedTable(
            [.. sections.Select(section => section[..section.IndexOf('"')])],
            verbs,
            [.. values.SelectMany(noun => verbs.Select(verb => noun[verb]))]);
    }

    // Most other nouns have zeros in these columns, which mean that nobody measured them.
    private static NamedTable FromPictures(string path)
    {
        const int Measures = 11;
        using var file = ArrayFile.OpenByExtension(path);
        var all = new NamedTable(
            file.Read("stimuli").AsStrings(), file.Read("features").AsStrings(), file.Read("vectors").AsMatrix().ToRowMajor());
        var nouns = Names.SetOf(BuiltIn.Rows(BuiltIn.Find("mitchell-500")!.File("rows")).Select(row => row[0]));
        return all.WithRows([.. Enumerable.Range(0, all.Rows.Count).Where(row => nouns.Contains(all.Rows[row]))])
            .Transposed()
            .WithRows([.. Enumerable.Range(all.Columns.Count - Measures, Measures)])
            .Transposed();
    }

    private static ArrayValue OnlyVariable(string path)
    {
        using var file = MatFile.Open(path);
        return file.Read(file.Variables.Single().Name);
    }

    [GeneratedRegex(@"^((?<form>[a-z]+) +)+\((?<value>[0-9.]+)\)", RegexOptions.Multiline)]
    private static partial Regex VerbLine();
}
