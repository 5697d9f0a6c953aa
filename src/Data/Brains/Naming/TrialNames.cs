using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>A file's images, each with its label.</summary>
internal sealed record NamedFile(ImageFile File, ImageSeries Images, Labels Labels)
{
    public IEnumerable<string> Paths => new[] { File.Path }.Concat(File.Companions).Append(Labels.File).OfType<string>();

    /// <summary>An image's place in the file, from 1.</summary>
    public int VolumeOf(int image) => (File.Places?[image] ?? image) + 1;
}

/// <summary>
/// Decides what names a participant's images: the file of names that the user gave, else the responses' own names, else a file
/// of names beside them, else the names of the files.
/// </summary>
internal static class TrialNames
{
    /// <param name="files">One participant's.</param>
    /// <param name="doubt">Hears why some files cannot be named. Their images then have no names.</param>
    public static List<NamedFile> Assign(IReadOnlyList<ImageFile> files, Action<string> doubt)
    {
        bool IsNoResponse(ImageFile file) => (files.Count == 1 && !file.Source.NamesAreOptional) || IsMask(file);
        if (files.FirstOrDefault(file => IsLoneVolume(file) && IsNoResponse(file)) is { } lone)
        {
            throw new InputException(
                $"{lone.Path} has one volume, but responses need one per presentation. If it is a mask, give it with --mask. " +
                "If each presentation has its own file, give their folder.");
        }

        var fileNames = FileNames(files);
        var sideFiles = new SideFiles();
        var named = new List<NamedFile>();
        foreach (var group in files.GroupBy(file => NamesFileOf(file, sideFiles)))
        {
            try
            {
                named.AddRange(group.Key is { } path && !RepeatsFileNames(path, [.. group], fileNames)
                    ? NamesFile.Share(path, [.. group])
                    : [.. group.Select(file => ByItself(file, fileNames?[file.Path]))]);
            }
            catch (InputException error)
            {
                doubt(error.Message + OtherEnd(group.First()));
                named.AddRange(group.Select(Unnamed));
            }
        }

        var places = files.Index().ToDictionary(file => file.Item.Path, file => file.Index);
        return [.. named.Select(WarnedIfAmbiguous).OrderBy(file => places[file.File.Path])];
    }

    private static Dictionary<string, Labels>? FileNames(IReadOnlyList<ImageFile> files)
    {
        if (files is not [{ Source: var source }, ..])
        {
            return null;
        }

        var labels = FileLabels.Of(
            [.. files.Select(file => file.Path)],
            keepsNumbers: source.Exemplars == Loading.Exemplars.Separate,
            splitsWords: source.Reading != NameReading.Unsplit);
        if (labels is null)
        {
            return null;
        }

        var wereSplit = labels.Values.Any(label => label.Stimulus.Contains(' ') && !label.Written.Contains(' '));
        return files.ToDictionary(file => file.Path, file => Labels.OfFile(labels[file.Path], file.Images.Count) with
        {
            OtherReadings = wereSplit ? [NameReading.Unsplit] : [],
        });
    }

    private static string OtherEnd(ImageFile file) => file.Turned is { } turned && turned.Count != file.Images.Count
        ? $" A table of images takes a row for each of its {file.Images.Count} or {turned.Count} images, whichever it holds."
        : "";

    private static NamedFile Unnamed(ImageFile file) => file.Names?.Rows.Count == file.Images.Count
        ? new NamedFile(file, file.Images, file.Names)
        : new NamedFile(file, file.Images, Labels.Of("no names", Enumerable.Repeat("", file.Images.Count)));

    private static bool IsMask(ImageFile file) => NameParts.IsSideFile(file.Path) && !MaskLikeness.HoldsResponses(file.Path);

    private static bool IsLoneVolume(ImageFile file) => file.Images is { Count: 1, Space.Volume: { Cells: null } };

    private static string? NamesFileOf(ImageFile file, SideFiles sideFiles) => file.NamesAreFinal || file.Source.Names is not null
        ? null
        : file.Source.NamesFile ?? (file.Names is { AreNumbered: false } ? null : sideFiles.FindNames(file.Path));

    // Files of one condition each often lie beside their events, whose rows are in the order of time and not of the files.
    private static bool RepeatsFileNames(string path, List<ImageFile> files, Dictionary<string, Labels>? fileNames)
    {
        if (fileNames is null || files.Count == 1)
        {
            return false;
        }

        var source = files[0].Source with { Options = files[0].Source.Options with { Warn = null } };
        var listed = Names.SetOf(LabelReader.InFile(path, source, _ => true).Rows.Select(row => Squeezed(row.Stimulus)));
        var repeats = 2 * files.Count(file => listed.Contains(Squeezed(fileNames[file.Path].Rows[0].Stimulus))) > files.Count;
        if (repeats && source.NamesFile is not null)
        {
            files[0].Source.Options.Warn?.Invoke(
                $"the files' names say what they hold, so {Path.GetFileName(path)} is not used.");
        }

        return repeats;
    }

    /// <summary>A BIDS label has only letters and digits.</summary>
    private static string Squeezed(string name) => string.Concat(name.Where(char.IsLetterOrDigit));

    private static NamedFile ByItself(ImageFile file, Labels? fileName)
    {
        var stem = NameParts.Stem(file.Path);
        if (file.Source is { NamesAreOptional: true, Names: null } && fileName is null
            && file.Names is null or { AreNumbered: true })
        {
            return Numbered(file);
        }

        var labels = file.Source.Names is { } given && !file.NamesAreFinal ? Labels.Of("the list of stimuli", given)
            : file.Names is { } own && (!own.AreNumbered || fileName is null) ? own
            : fileName is not null ? fileName
            : file.Conditions is { } conditions ? Labels.Of("the conditions' numbers", conditions.Select(number => $"{number}"))
            : throw new InputException(
                $"{file.Path} does not say which stimulus each image shows. Put {stem}_names.txt (a name per line) or " +
                $"{stem}_events.tsv beside it, or give --stimulus-names FILE. {file.Content}".TrimEnd());
        var images = labels.Rows.Count == file.Images.Count ? file.Images
            : labels.Rows.Count == file.Turned?.Count ? file.Turned
            : throw NamesFile.Misfit([file], labels);
        var advice = file.NamesAreFinal || file.Source.Names is not null ? labels.Advice
            : file.Conditions is not null ? "--stimulus-names FILE names them, with a line for each condition or each trial"
            : "--stimulus-names FILE gives other names, and --ignore-events leaves some out";
        return new NamedFile(file, images, labels with { Advice = advice });
    }

    private static NamedFile Numbered(ImageFile file)
    {
        var expected = file.Source.ExpectedRowLength;
        var isTurned = file.Images.Space.Count != expected && file.Turned is { } turned && turned.Space.Count == expected;
        var images = isTurned ? file.Turned! : file.Images;
        var names = Enumerable.Range(1, images.Count).Select(number => $"{number} of {Path.GetFileName(file.Path)}");
        return new NamedFile(file, images, Labels.Of("their numbers", names) with { ArePlaceholders = true });
    }

    private static NamedFile WarnedIfAmbiguous(NamedFile named)
    {
        var file = named.File;
        if (file.Turned?.Count == file.Images.Count && !NameParts.IsNsdSession(file.Path))
        {
            file.Source.Options.Warn?.Invoke(file.Images.Space.Volume is null
                ? "the matrix is square; its rows were taken as presentations and its columns as voxels."
                : "the array's first and last dimensions are equally long; the last was taken as the presentations.");
        }

        return named;
    }
}
