using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using static NeuroBasis.Data.Brains.Regions.AtlasLabels;

namespace NeuroBasis.Data.Brains.Regions;

/// <summary>Stops a run whose labels are not those of its atlas, since a name would then choose another region.</summary>
/// <param name="labels">The names.</param>
/// <param name="atlas">The atlas, for messages.</param>
/// <param name="regions">All regions in the atlas's files, also those outside the participant's voxels. Not empty.</param>
internal sealed class LabelFit(AtlasLabels labels, string atlas, IReadOnlyList<StoredRegion> regions)
{
    private readonly IReadOnlyDictionary<double, string> _names = labels.ByNumber;
    private readonly double _highest = regions.Max(region => region.Number);
    private readonly double _highestNamed = labels.ByNumber.Keys.Max();

    public void Check(Action<string>? warn)
    {
        CheckStart();
        CheckAllAreNamed();
        CheckOwnNames();
        CheckHemispheres();

        // A table with gaps, such as FreeSurfer's, serves many atlases. One that counts through was made for a single one.
        if (_highestNamed > _highest && _names.Keys.Count(number => number > 0) == _highestNamed)
        {
            warn?.Invoke(
                $"{Path.GetFileName(labels.Path)} names the regions 1 to {Text(_highestNamed)}, but {atlas} ends at " +
                $"{Text(_highest)}. If the table is for another version of the atlas, its names fall on other regions: check " +
                "the centres of the regions that --roi chooses.");
        }
    }

    private void CheckStart()
    {
        var zero = _names.GetValueOrDefault(0);
        if (zero is not null && !MayBeBackground(zero))
        {
            throw new InputException(
                $"{labels.Path} gives {Names.Quote(zero)} the number 0, but in {atlas} 0 is outside all regions, which end at " +
                $"{Text(_highest)}. If the table counts its rows from 0, add 1 to each number. If that row is the background, " +
                "delete it.");
        }

        if (zero is null && _highestNamed == _highest + 1 && _names.GetValueOrDefault(1) is [_, ..] one && MayBeBackground(one))
        {
            throw new InputException(
                $"{labels.Path} gives {Names.Quote(one)} the number 1 and ends at {Text(_highestNamed)}, but in {atlas} the " +
                $"background is 0 and the regions end at {Text(_highest)}. If the table counts its rows, subtract 1 from each " +
                "number. If its numbers are right, delete its last row.");
        }
    }

    private void CheckAllAreNamed()
    {
        var unnamed = regions.Select(region => region.Number).Except(_names.Keys).Order().ToList();
        if (unnamed.Count > 0)
        {
            throw new InputException(
                $"{labels.Path} has no row for these numbers of {atlas}: {Names.List(unnamed.Select(Text), text => text)}. " +
                "Its names may belong to another atlas, or be counted otherwise. If they are right, add the missing rows.");
        }
    }

    // A label file has names of its own. The table may replace them, but may not move them to other regions.
    private void CheckOwnNames()
    {
        var numbersOf = _names.ToLookup(entry => entry.Value, entry => entry.Key, Names.Comparer);
        foreach (var region in regions.Where(region => region.Name is not null && !Agrees(region)))
        {
            var isMoved = numbersOf.Contains(region.Name!);
            var isTakenFromTwin = regions.Any(twin => twin.Number == region.Number && Agrees(twin));
            if (isMoved || isTakenFromTwin)
            {
                throw new InputException(
                    $"The number {Text(region.Number)} is {Names.Quote(region.Name!)} in {region.File ?? atlas}, but " +
                    $"{Names.Quote(_names[region.Number])} in {labels.Path}. The atlas names its own regions, so leave out " +
                    "--atlas-labels, or move the table away if it was found beside the atlas.");
            }
        }
    }

    // The files of both hemispheres often count from 1, while a table of the whole brain counts on.
    private void CheckHemispheres()
    {
        var shareNumbers = regions.DistinctBy(region => region.Number).Count() < regions.Count;
        if (shareNumbers && _highestNamed > _highest && !regions.All(Agrees))
        {
            throw new InputException(
                $"Both hemispheres of {atlas} use the same numbers, up to {Text(_highest)}, but {labels.Path} goes on to " +
                $"{Text(_highestNamed)}, so one side would get the other's names. Leave out --atlas-labels, or give a table " +
                "whose names hold for both sides.");
        }
    }

    private bool Agrees(StoredRegion region) => region.Name is { } own && Names.Comparer.Equals(own, _names[region.Number]);
}
