using System.Globalization;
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
        var (voxels, numbers) = (recording.Voxels(), Numbers(name, overlay));
        HashSet<double> used = [.. voxels.Select(voxel => numbers[voxel]).Where(number => number > 0)];
        if (used.Count == 0 && Source is not null)
        {
            throw new InputException(
                $"No voxel of {recording.Origin} lies in a region of {name}. Check that they share a space.");
        }

        var labelsFile = LabelsFile ?? (overlay.Files is [var file, ..] ? TableBeside(file) : null);
        var labels = labelsFile is null ? null : AtlasLabels.Read(labelsFile, used, options);
        if (labels is not null && used.Where(number => !labels.ContainsKey(number)).Order().ToList() is [_, ..] unnamed)
        {
            warnings.Add($"{Path.GetFileName(labelsFile)} has no name for the regions {Names.List(unnamed.Select(Text))}.");
        }

        var regions = Group(voxels, numbers, voxel => labels?.GetValueOrDefault(numbers[voxel]) ?? overlay.LabelOf(voxel));
        recording = recording.With(overlay) with { Regions = regions };
        var fact = $"{regions.Names.Count} {(regions.Names.Count == 1 ? "region" : "regions")} of {name}" +
            (overlay.IsResampled ? ", resampled by nearest neighbour" : "");
        if (Kept.Count > 0)
        {
            recording = Restrict(recording, numbers, name);
            warnings.Remove(Masks.NoneWarning);
            fact += $"; {recording.Chosen!.Length} kept in {string.Join(", ", Kept)}";
        }

        return recording with
        {
            Files = [.. recording.Files.Append(labelsFile).OfType<string>()],
            Facts = [.. recording.Facts, fact],
            Warnings = warnings,
        };
    }

    private static string Text(double number) => number.ToString("F0", CultureInfo.InvariantCulture);

    private static string? TableBeside(string atlas)
    {
        var path = Path.Combine(Path.GetDirectoryName(atlas) ?? "", NameParts.Stem(atlas) + ".tsv");
        return path != atlas && File.Exists(path) ? path : null;
    }

    private static double[] Numbers(string name, Overlay overlay) => Array.ConvertAll(overlay.Values, value =>
        !(value > 0) ? 0 : Math.Abs(value - Math.Round(value)) < 0.01 ? Math.Round(value) : throw new InputException(
            FormattableString.Invariant($"{name} has the value {value:G4}, but an atlas has a whole number for each region. ") +
            "Give a map of probabilities with --mask and --mask-threshold, and resample labels by nearest neighbour only."));

    /// <summary>Regions are in the order of their numbers, and those of one name are one.</summary>
    private static VoxelRegions Group(int[] voxels, double[] numbers, Func<int, string?> labelOf)
    {
        var regions = voxels.Where(voxel => numbers[voxel] > 0)
            .GroupBy(voxel => labelOf(voxel) is { } label && !string.IsNullOrWhiteSpace(label) ? label : Text(numbers[voxel]))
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

    private Recording Restrict(Recording recording, double[] numbers, string atlas)
    {
        var (regions, kept) = (recording.Regions!, new SortedSet<int>());
        var labelled = Array.FindAll(recording.Voxels(), voxel => regions.OfVoxel[voxel] >= 0);
        foreach (var wanted in Kept)
        {
            var byName = regions.Names.Select(name => FileSystemName.MatchesSimpleExpression(Names.Key(wanted), Names.Key(name)))
                .ToList();
            var number = byName.Contains(true) ? null : AtlasLabels.Number(wanted);
            var voxels = Array.FindAll(labelled, voxel => byName[regions.OfVoxel[voxel]] || numbers[voxel] == number);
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
