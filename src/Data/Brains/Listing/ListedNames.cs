using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>Names a file's images from the user's table of images.</summary>
internal static class ListedNames
{
    public static NamedFile Assign(ImageFile file)
    {
        var listed = file.Source.Listed!;
        var series = Oriented(file, listed.Images);
        var byVolume = new Dictionary<int, ListedImage>();
        foreach (var (volume, image) in WithVolumes(file, listed.Images, series.Count))
        {
            if (volume > series.Count)
            {
                throw new InputException($"{image.Place}: there is no volume {volume}. {file.Size}, counted from 1.");
            }

            if (byVolume.TryGetValue(volume, out var earlier) && earlier.Row.IsUsed && image.Row.IsUsed)
            {
                throw new InputException(
                    $"{image.Place} names volume {volume} of {file.Path} again, after {earlier.Place}. Use each image once.");
            }

            byVolume[volume] = earlier is { Row.IsUsed: true } ? earlier : image;
        }

        var named = new NamedFile(file, series, new Labels(listed.Table, []));
        var own = file.Names?.Rows.Count == series.Count ? file.Names.Rows : null;
        List<Label> labels = [.. Enumerable.Range(0, series.Count)
            .Select(image => LabelOf(byVolume.GetValueOrDefault(named.VolumeOf(image))?.Row, own?[image]))];
        return named with
        {
            Labels = new Labels(listed.Table, labels)
            {
                HaveFinalRuns = listed.HasRuns,
                AreFileNames = labels.Where(label => label.IsStimulus).DistinctBy(label => label.Stimulus).Count() == 1,
            },
        };
    }

    private static Label LabelOf(ImageRow? row, Label? own) => new(row?.Stimulus ?? "")
    {
        Written = row is { Label: not "" } ? row.Label : own?.Written ?? "",
        Run = row?.Run,
        Reason = row is null ? Reasons.NotListed : row.Reason,
        Category = own?.Category,
    };

    /// <summary>An array's images lie along the end that its own names fit, or else the end that the table's rows fit.</summary>
    private static ImageSeries Oriented(ImageFile file, IReadOnlyList<ListedImage> images)
    {
        var last = images.Max(image => image.Row.Volume) ?? images.Count;
        var count = file.Conditions?.Length ?? file.Names?.Rows.Count ?? last;
        if (file.Turned is not { } turned || (count == file.Images.Count && count != turned.Count))
        {
            return file.Images;
        }

        if (count != file.Images.Count && (count == turned.Count || last > file.Images.Count))
        {
            return turned;
        }

        if (last <= turned.Count)
        {
            file.Source.Options.Warn?.Invoke(
                $"{file.Size}, and the table of images fits both of its ends. It was read as {file.Images.Count} images of " +
                $"{file.Images.Space.Size}. A row for every image, used or not, tells the ends apart.");
        }

        return file.Images;
    }

    /// <summary>Without volumes, one row stands for all images of its file, and a row per image takes them in turn.</summary>
    private static IEnumerable<(int Volume, ListedImage Image)> WithVolumes(
        ImageFile file, IReadOnlyList<ListedImage> images, int count)
    {
        if (images.FirstOrDefault(image => image.Row.Volume is null) is not { } unnumbered)
        {
            return images.Select(image => (image.Row.Volume!.Value, image));
        }

        if (images.Count == 1)
        {
            return Enumerable.Range(1, count).Select(volume => (volume, unnumbered));
        }

        if (images.Count == count && images.All(image => image.Row.Volume is null))
        {
            return images.Select((image, index) => (index + 1, image));
        }

        throw new InputException(
            $"{unnumbered.Place} gives no volume. {file.Size}, and the table has {images.Count} rows for it. " +
            "Give each of these rows its volume, counted from 1.");
    }
}
