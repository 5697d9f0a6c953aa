using System.Globalization;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>Reads stimulus names from a file of any format. A count fits if the responses could have so many images.</summary>
internal static class LabelReader
{
    private static readonly HashSet<string> UsualVariables =
        Names.SetOf(["stimuli", "stimulus", "words", "names", "labels", "conditions"]);

    public static Labels InFile(string path, ResponseSource source, Func<int, bool> fits)
    {
        if (ByteInput.Extension(path) == ".npy")
        {
            return Labels.Of(path, AsNames(NpyFile.Read(path))) with { File = path };
        }

        if (!ArrayFile.HasExtension(path))
        {
            return EventsTable.Read(path, source, fits) with { File = path };
        }

        using var file = ArrayFile.OpenByExtension(path);
        var labels = InArrays(file, source, fits)
            ?? (file.Variables is [var only] && fits(ListLength(only)) ? InVariable(file, only.Name) : throw new InputException(
                $"{path} has no list of names as long as {source.Path} needs. {file.Listing()}"));
        return labels with { File = path };
    }

    /// <summary>The one list of text that fits, or of numbers under a name such as "labels". Null if there is none.</summary>
    public static Labels? InArrays(ArrayFile file, ResponseSource source, Func<int, bool> fits)
    {
        var column = source.NamesColumn?.TrimStart('/');
        if ((source.NamesVariable ?? (file.Contains(column?.Split('.')[0] ?? "") ? column : null)) is { } chosen)
        {
            return InVariable(file, chosen);
        }

        static bool IsUsual(MatVariable variable) => UsualVariables.Contains(variable.Name.Split('/')[^1]);
        var lists = file.Variables.Where(variable => fits(ListLength(variable))).ToList();
        if (lists.FindAll(list => list.Kind != MatKind.Numbers) is [_, ..] texts)
        {
            if ((texts.Count == 1 ? texts : texts.FindAll(IsUsual)) is [var only])
            {
                return InVariable(file, only.Name);
            }

            return source.Listed is not null ? null : throw new InputException(
                $"{file.Path}: each of {Names.List(texts.Select(list => list.Name))} could name the stimuli. " +
                "Choose one with --stimulus-column NAME.");
        }

        return lists.FindAll(IsUsual) is [var numbers] ? InVariable(file, numbers.Name) with { AreNumbered = true } : null;
    }

    /// <summary>How many entries a variable has if it is a list, and otherwise -1.</summary>
    public static int ListLength(MatVariable variable) => variable switch
    {
        { Kind: MatKind.Text or MatKind.Cell, Shape: [> 1 and var rows, ..] } => rows,
        { Kind: MatKind.Cell or MatKind.Numbers, Shape: [1, > 1 and var columns] } => columns,
        { Kind: MatKind.Numbers, Shape: [> 1] or [> 1, 1] } => variable.Shape[0],
        _ => -1,
    };

    private static Labels InVariable(ArrayFile file, string name)
    {
        var names = file.Read(name);
        return Labels.Of(names.Place, AsNames(names)) with { Description = $"'{name}' in {Path.GetFileName(file.Path)}" };
    }

    private static IEnumerable<string> AsNames(ArrayValue list)
    {
        if (list is not NumericArray { IsVector: true } numbers)
        {
            return list.AsStrings();
        }

        ArrayLimits.CheckItems(list.Place, numbers.Values.Length);
        return numbers.Values.Select(number => double.IsNaN(number) ? "" : double.IsInteger(number)
            ? number.ToString("F0", CultureInfo.InvariantCulture)
            : throw list.Unexpected("names or whole numbers"));
    }
}
