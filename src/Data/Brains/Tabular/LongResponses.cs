using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;

namespace NeuroBasis.Data.Brains.Tabular;

/// <summary>Responses with a row per presentation and voxel, as R's and pandas' tidy tables have them.</summary>
/// <param name="Layout">The table.</param>
/// <param name="Name">The column of stimuli.</param>
/// <param name="Voxel">The voxel's name, or its coordinates.</param>
/// <param name="Value">The column of responses.</param>
/// <param name="Trials">The columns that tell presentations or people apart.</param>
internal sealed record LongResponses(TableLayout Layout, int Name, List<int> Voxel, int Value, List<int> Trials)
{
    private static readonly HashSet<string> ValueHeadings =
        Names.SetOf(["beta", "value", "response", "activation", "signal", "bold", "estimate", "amplitude"]);

    private static readonly string[][] Coordinates = [["x", "y", "z"], ["i", "j", "k"]];

    /// <summary>Null for a wide table.</summary>
    public static LongResponses? Of(TableLayout layout, ResponseColumns columns)
    {
        bool IsLabel(int column) => layout.Column(column) is { IsNoNumbers: true } or { IsWholeNumbers: true };
        var others = layout.Columns.Where(column => column != columns.Name).ToList();
        var named = layout.Headed(others, TrialHeadings.IsVoxel).FindAll(IsLabel);
        var placed = Coordinates.Select(axes => layout.Headed(others, heading => axes.Contains(Names.Key(heading))))
            .FirstOrDefault(found => found.Count == 3 && found.TrueForAll(IsLabel), []);
        var values = columns.Voxels.Except(named).Except(placed).ToList();
        List<int> voxel = named.Count + placed.Count > 0 ? [.. named, .. placed] : values.Count == 1 ? columns.Notes : [];
        var value = values.Count == 1
            ? values
            : layout.Headed(others, ValueHeadings.Contains).FindAll(column => !layout.Column(column).IsNoNumbers);
        if (voxel.Count == 0 || value.Count != 1)
        {
            return null;
        }

        var trials = layout.Headed(
            columns.Trials, heading => TrialHeadings.Order(heading) >= 0 || TrialHeadings.IsParticipant(heading));
        var table = new LongResponses(layout, columns.Name, voxel, value[0], trials);
        return named.Exists(layout.HoldsNames) || table.NamesFormGrid() ? table : null;
    }

    /// <summary>Where a stimulus and a voxel meet again within one trial, a new presentation begins.</summary>
    public TrialTable Read(ReadOptions options)
    {
        var numbers = Layout.NewNumberReader(options);
        var (voxels, stimuli) = (new OrderedDictionary<string, int>(), new List<string>());
        var trials = Trials.ConvertAll(column => new TrialColumn(Layout.Header[column], []));
        var (imagesOfTrial, images) = (new Dictionary<string, List<int>>(), new List<Dictionary<int, int>>());
        var values = new List<double>();
        foreach (var row in Layout.Rows())
        {
            var (stimulus, place) = (Layout.RequiredName(row, Name), VoxelOf(row));
            voxels.TryAdd(place, voxels.Count);
            var trial = string.Join('\n', Trials.Select(column => row[column]).Prepend(stimulus));
            var own = imagesOfTrial.TryGetValue(trial, out var known) ? known : imagesOfTrial[trial] = [];
            if (own.Count == 0 || images[own[^1]].ContainsKey(voxels[place]))
            {
                own.Add(images.Count);
                images.Add([]);
                stimuli.Add(stimulus);
                trials.Zip(Trials).ToList().ForEach(column => column.First.Cells.Add(row[column.Second]));
            }

            Limits.Require((long)images.Count * voxels.Count, Limits.Cells, Layout.Path, "cells");
            images[FirstWithout(own, images, voxels[place])][voxels[place]] = values.Count;
            numbers.Append(values, row, Value, Layout.Header[Value]);
        }

        numbers.Finish();
        var cells = images.ConvertAll(image => Enumerable.Range(0, voxels.Count)
            .Select(voxel => image.TryGetValue(voxel, out var cell) ? values[cell] : double.NaN).ToArray());
        var reading = new TableReading(
            $"in a long table (stimuli in {Layout.Label(Name)}, voxels in {Names.List(Layout.HeadingsOf(Voxel))}, " +
            $"values in {Names.Quote(Layout.Header[Value])})");
        return new TrialTable(stimuli, cells, [.. voxels.Keys], trials, reading);
    }

    // A voxel fills a trial's images from the first on, so those that lack it are the last ones.
    private static int FirstWithout(List<int> own, List<Dictionary<int, int>> images, int voxel)
    {
        var (low, high) = (0, own.Count - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = images[own[middle]].ContainsKey(voxel) ? (middle + 1, high) : (low, middle);
        }

        return own[low];
    }

    private string VoxelOf(TextRow row) => string.Join('_', Voxel.Select(column => Layout.RequiredName(row, column)));

    // Unlike notes or values, some voxel recurs with another stimulus, and some stimulus with another voxel.
    private bool NamesFormGrid()
    {
        var (voxelOf, stimulusOf) = (new Dictionary<string, string>(), new Dictionary<string, string>());
        var (voxelsVary, stimuliVary) = (false, false);
        return Layout.Rows().Any(row =>
        {
            var (stimulus, voxel) = (row[Name], string.Join('_', Voxel.Select(column => row[column])));
            voxelsVary |= !voxelOf.TryAdd(stimulus, voxel) && voxelOf[stimulus] != voxel;
            stimuliVary |= !stimulusOf.TryAdd(voxel, stimulus) && stimulusOf[voxel] != stimulus;
            return voxelsVary && stimuliVary;
        });
    }
}
