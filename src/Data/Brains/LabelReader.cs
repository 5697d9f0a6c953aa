using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>Finds and reads the stimulus names of responses that do not name their own rows.</summary>
internal static class LabelReader
{
    private static readonly HashSet<string> UsualVariables = Names.SetOf(["stimuli", "stimulus", "words", "names", "labels"]);

    /// <param name="source">The responses.</param>
    /// <param name="fits">Whether the responses have that many presentations.</param>
    /// <param name="file">The responses' own MAT file, if they are in one.</param>
    public static Labels Read(ResponseSource source, Func<int, bool> fits, MatFile? file)
    {
        if (source.Names is { } given)
        {
            return new Labels("the list of stimuli", given);
        }

        if (source.NamesFile is null && file is not null && InMatFile(file, source, fits) is { } own)
        {
            return own;
        }

        var stem = ByteInput.Stem(source.Path);
        var path = source.NamesFile ?? SideFiles.FindNames(source) ?? throw new InputException(
            $"{source.Path} does not say which stimulus each image shows. Put {stem}_names.txt (a name per line) or " +
            $"{stem}_events.tsv beside it, or give --stimulus-names FILE. {file?.Listing()}".TrimEnd());
        return InFile(path, source, fits) with { File = path };
    }

    private static Labels InFile(string path, ResponseSource source, Func<int, bool> fits)
    {
        switch (ByteInput.Extension(path))
        {
            case ".npy":
                return new Labels(path, NpyFile.Read(path).AsStrings());
            case ".mat":
                using (var file = MatFile.Open(path))
                {
                    return InMatFile(file, source, fits)
                        ?? throw new InputException(
                            $"{path} has no list of names as long as {source.Path} needs. {file.Listing()}");
                }

            default:
                return EventsTable.Read(path, source, fits);
        }
    }

    private static Labels? InMatFile(MatFile file, ResponseSource source, Func<int, bool> fits)
    {
        var name = source.NamesVariable
            ?? (source.NamesColumn is { } column && file.Contains(column.Split('.')[0]) ? column : null);
        if (name is null)
        {
            List<string> lists =
                [.. file.Variables.Where(variable => fits(ListLength(variable))).Select(variable => variable.Name)];
            if (lists.Count == 0)
            {
                return null;
            }

            name = (lists.Count == 1 ? lists : lists.FindAll(UsualVariables.Contains)) is [var only]
                ? only
                : throw new InputException(
                    $"{file.Path}: each of {Names.List(lists)} could name the stimuli. Choose one with --stimulus-column NAME.");
        }

        var names = file.Read(name);
        return new Labels(names.Place, names.AsStrings());
    }

    private static int ListLength(MatVariable variable) => variable switch
    {
        { Kind: MatKind.Text or MatKind.Cell, Shape: [> 1 and var rows, _] } => rows,
        { Kind: MatKind.Cell, Shape: [1, > 1 and var columns] } => columns,
        _ => -1,
    };
}
