using System.IO.Enumeration;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Gives a recording's voxels their regions, and keeps only some of those if asked to.</summary>
/// <param name="Source">A file, or the name of an atlas that comes with the data. Null means the first of those, if any.</param>
/// <param name="LabelsFile">The regions' names. Null means the atlas's own, or a .tsv of the same name beside it.</param>
/// <param name="Kept">Names, numbers or patterns. Empty means every voxel.</param>
internal sealed record Atlas(string? Source, string? LabelsFile, IReadOnlyList<string> Kept)
{
    public Recording Apply(Recording recording, ReadOptions options)
    {
        var isAskedFor = (Source ?? LabelsFile) is not null || Kept.Count > 0;
        if (!isAskedFor && (recording.Regions is not null || recording.Space.Atlases.Count == 0))
        {
            return recording;
        }

        var warnings = new List<string>(recording.Warnings);
        options = options with { Warn = warnings.Add };
        var (name, overlay) = Open(recording, options);
        var voxels = recording.Voxels();
        var numbers = Array.ConvertAll(overlay.Values, value => WholeNumber(name, value));
        if (Source is not null && !voxels.Any(voxel => numbers[voxel] > 0))
        {
            throw new InputException(
                $"No voxel of {recording.Origin} lies in a region of {name}. Check that they share a space.");
        }

        var labelsFile = LabelsFile ?? (overlay.Files is [var file, ..] ? TableBeside(file) : null);
        var labels = labelsFile is null ? null : ReadLabels(labelsFile, name, overlay, options);
        var regions = Group(
            voxels, numbers, voxel => labels?.ByNumber.GetValueOrDefault(numbers[voxel]) ?? overlay.LabelOf(voxel));
        recording = recording.With(overlay) with { Regions = regions };
        var fact = $"{regions.Names.Count} {(regions.Names.Count == 1 ? "region" : "regions")} of {name}" +
            (overlay.IsResampled ? ", resampled by nearest neighbour" : "");
        string[] summaries = [];
        if (Kept.Count > 0)
        {
            recording = Restrict(recording, numbers, name, labels);
            warnings.Remove(Masks.NoneWarning);
            fact += $"; {recording.Chosen!.Length} kept in {string.Join(", ", Kept)}";
            summaries = [.. Summaries(recording, numbers)];
        }

        return recording with
        {
            Files = [.. recording.Files.Append(labelsFile).OfType<string>()],
            Facts = [.. recording.Facts, fact, .. summaries],
            Warnings = warnings,
        };
    }

    private static string? TableBeside(string atlas)
    {
        var path = Path.Combine(Path.GetDirectoryName(atlas) ?? "", NameParts.Stem(atlas) + ".tsv");
        return path != atlas && File.Exists(path) ? path : null;
    }

    private static double WholeNumber(string atlas, double value)
    {
        if (!(value > 0))
        {
            return 0;
        }

        return Math.Abs(value - Math.Round(value)) < 0.01 ? Math.Round(value) : throw new InputException(
            FormattableString.Invariant($"{atlas} has the value {value:G6}, but an atlas has a whole number for each region. ") +
            "Give a map of probabilities with --mask and --mask-threshold. Resample labels by nearest neighbour only, and save " +
            "them in a type that holds them without scaling, such as int32.");
    }

    // The labels are held against the whole atlas, since a mask may hide the very region that shows them to be shifted.
    private static AtlasLabels ReadLabels(string path, string atlas, Overlay overlay, ReadOptions options)
    {
        var stored = overlay.Stored ?? overlay.Values.Select((value, voxel) => new StoredRegion(value, overlay.LabelOf(voxel)));
        var regions = stored.Select(region => region with { Number = WholeNumber(atlas, region.Number) })
            .Where(region => region.Number > 0)
            .Distinct()
            .ToList();
        var labels = AtlasLabels.Read(path, regions.Select(region => region.Number).ToHashSet(), options);
        if (regions.Count > 0)
        {
            new LabelFit(labels, atlas, regions).Check(options.Warn);
        }

        return labels;
    }

    private static IEnumerable<string> Summaries(Recording recording, double[] numbers) => recording.Voxels()
        .GroupBy(voxel => recording.Regions!.OfVoxel[voxel])
        .OrderBy(region => region.Key)
        .Select(region => RegionSummary.Of(recording.Regions!.Names[region.Key], [.. region], numbers, recording.Space));

    /// <summary>Regions are in the order of their numbers, and those of one name are one.</summary>
    private static VoxelRegions Group(int[] voxels, double[] numbers, Func<int, string?> labelOf)
    {
        var regions = voxels.Where(voxel => numbers[voxel] > 0)
            .GroupBy(voxel => string.IsNullOrWhiteSpace(labelOf(voxel)) ? AtlasLabels.Text(numbers[voxel]) : labelOf(voxel)!)
            .OrderBy(region => numbers[region.First()])
            .ToList();
        var ofVoxel = Array.ConvertAll(numbers, _ => -1);
        foreach (var (index, region) in regions.Index())
        {
            foreach (var voxel in region)
            {
                ofVoxel[voxel] = index;
            }
        }

        return new VoxelRegions([.. regions.Select(region => Names.Clean(region.Key))], ofVoxel);
    }

    /// <summary>Tells the voxels that one entry of --roi means: by name, else by number, else by abbreviation.</summary>
    private static Predicate<int> Chooser(string wanted, VoxelRegions regions, double[] numbers, AtlasLabels? labels)
    {
        bool Matches(string name) => FileSystemName.MatchesSimpleExpression(Names.Key(wanted), Names.Key(name));
        var byName = regions.Names.Select(Matches).ToList();
        if (byName.Contains(true))
        {
            return voxel => byName[regions.OfVoxel[voxel]];
        }

        if (AtlasLabels.Number(wanted) is { } number)
        {
            return voxel => numbers[voxel] == number;
        }

        HashSet<double> abbreviated =
            [.. labels?.Abbreviations.Where(entry => Matches(entry.Value)).Select(entry => entry.Key) ?? []];
        return voxel => abbreviated.Contains(numbers[voxel]);
    }

    private (string Name, Overlay Overlay) Open(Recording recording, ReadOptions options)
    {
        var own = recording.Space.Atlases;
        if (Source is not null && (own.Count == 0 || File.Exists(Source)))
        {
            return (Path.GetFileName(Source), Overlay.Read(Source, recording, options));
        }

        var (name, read) =
            own.FirstOrDefault(atlas => Source is null || Names.Comparer.Equals(atlas.Name, Path.GetFileName(Source)));
        return read is not null ? ($"the {name} atlas", read()) : throw new InputException(Source is null
            ? $"--roi and --atlas-labels need regions, and {recording.Origin} has none. Give them with --atlas FILE."
            : $"--atlas {Source} is neither a file nor one of the data's own atlases: " +
                $"{Names.List(own.Select(atlas => atlas.Name), atMost: 40)}.");
    }

    private Recording Restrict(Recording recording, double[] numbers, string atlas, AtlasLabels? labels)
    {
        var regions = recording.Regions!;
        var kept = new SortedSet<int>();
        var labelled = Array.FindAll(recording.Voxels(), voxel => regions.OfVoxel[voxel] >= 0);
        foreach (var wanted in Kept)
        {
            var voxels = Array.FindAll(labelled, Chooser(wanted, regions, numbers, labels));
            kept.UnionWith(voxels.Length > 0 ? voxels : throw new InputException(
                $"--roi: no voxel of {recording.Origin} lies in a region {Names.WithNear(wanted, regions.Names)} of {atlas}. " +
                $"Its voxels lie in {Names.List(regions.Names, atMost: 20)}."));
        }

        // Pictures show the region within the brain: the mask, or else all that the atlas covers.
        var brain = recording.Chosen is null && recording.Space.TakesMask ? labelled : recording.Voxels();
        var volume = recording.Space.Volume;
        volume = volume is { Outline: null } ? volume with { Outline = Array.ConvertAll(brain, volume.CellOf) } : volume;
        return recording with { Chosen = [.. kept], Space = recording.Space with { Volume = volume } };
    }
}
