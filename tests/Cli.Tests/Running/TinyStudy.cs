using NeuroBasis.Data.Output;

namespace NeuroBasis.Cli.Tests.Running;

/// <summary>Simulated files of four participants and twelve stimuli, in a folder whose name is awkward for a shell.</summary>
public sealed class TinyStudy : IDisposable
{
    private const int Stimuli = 12;

    private readonly TempFolder _temp = new();
    private readonly Dictionary<string, (string Folder, string Output)> _unbroken = [];

    public TinyStudy()
    {
        var random = new Random(7);
        var counts = Table("features.csv", "word", 40, (_, _) => random.Next(100));
        foreach (var participant in Enumerable.Range(1, 4))
        {
            Table($"P{participant}.csv", "voxel", 24,
                (stimulus, voxel) => (counts[stimulus][voxel % 3] / 30) + random.NextDouble());
        }

        Table("other.csv", "word", 30, (_, _) => random.Next(100));
    }

    public string Folder => _temp["it's a \"study\" $HOME 100%j"];

    public string this[string name] => Path.Combine(Folder, name);

    /// <summary>A command on this study, with paths relative to <see cref="Folder"/>.</summary>
    public static string[] Command(string command, params string[] more) =>
        [command, .. "--responses P1.csv P2.csv P3.csv P4.csv --features features.csv --basis-size 3".Split(' '), .. more];

    public void Dispose() => _temp.Dispose();

    internal ProcessResult Run(params string[] arguments) => Tool.RunIn(Folder, arguments);

    /// <summary>The folder and the printed results of a command that one process ran to its end.</summary>
    internal (string Folder, string Output) Unbroken(string[] command)
    {
        var key = string.Join(' ', command);
        var folder = this[$"unbroken-{_unbroken.Count}"];
        return _unbroken.TryGetValue(key, out var run)
            ? run
            : _unbroken[key] = (folder, Run([.. command, "--out", folder]).Succeeded().Output);
    }

    internal void AssertEqualsUnbroken(string[] command, string folder) => Assert.Equal(
        FolderContent.Of(Unbroken(command).Folder),
        FolderContent.Of(this[folder]).Where(file => !file.StartsWith("slurm/", StringComparison.Ordinal)));

    private double[][] Table(string name, string column, int columns, Func<int, int, double> cell)
    {
        double[][] rows =
            [.. Enumerable.Range(0, Stimuli).Select(row => Enumerable.Range(0, columns).Select(at => cell(row, at)).ToArray())];
        CsvOutput.Write(
            this[name],
            ["stimulus", .. Enumerable.Range(0, columns).Select(index => $"{column}{index}")],
            rows.Select((values, row) => values.Cast<object?>().Prepend($"noun{row:00}")));
        return rows;
    }
}
