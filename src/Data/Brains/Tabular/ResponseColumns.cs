using NeuroBasis.Data.Tables;
using NeuroBasis.Data.Tables.Layout;

namespace NeuroBasis.Data.Brains.Tabular;

/// <summary>Sorts the columns of a table of responses into the stimuli's names, voxels, and what describes the trials.</summary>
internal sealed class ResponseColumns
{
    /// <param name="layout">The table.</param>
    /// <param name="options">Its <see cref="ReadOptions.NameColumn"/> is the user's choice.</param>
    /// <param name="hasNamesFile">Whether the user gave the names apart.</param>
    public ResponseColumns(TableLayout layout, ReadOptions options, bool hasNamesFile)
    {
        Name = NameColumn(layout, options, hasNamesFile);
        var columns = new TableColumns(layout, Name);
        bool DescribesTrials(int column) =>
            TrialHeadings.DescribesTrials(layout.Header[column], () => layout.Column(column).HasFractions);
        Trials = [.. columns.Values.Concat(columns.Text).Where(DescribesTrials).Concat(columns.Labels).Order()];
        Voxels = [.. columns.Values.Except(Trials)];
        Notes = [.. columns.Text.Except(Trials)];
        OtherNames = layout.HeadingsOf(Notes.Union(Trials).Order().Where(column =>
            layout.Header[column] is [_, ..] heading && !TrialHeadings.IsCircumstance(heading) && !TrialHeadings.IsVoxel(heading)
            && (layout.HoldsNames(column) || Headings.IsName(heading))));
        HasHeader = Name == TableColumns.NoNames
            ? NamesOrCounts(layout.Header)
            : !NumberedHeader.IsData(layout, columns, known: null);
    }

    public int Name { get; }

    public bool HasHeader { get; }

    public List<int> Voxels { get; }

    /// <summary>Known by their headings.</summary>
    public List<int> Trials { get; }

    /// <summary>Other columns of text.</summary>
    public List<int> Notes { get; }

    /// <summary>The headings of the other columns that could name the stimuli, such as "id" beside "word".</summary>
    public List<string> OtherNames { get; }

    private static bool NamesOrCounts(IReadOnlyList<string> header) =>
        !header.All(cell => NumberText.Parse(cell) is not null) || header[0].Length == 0 || NumberedHeader.Count(header);

    private static int NameColumn(TableLayout layout, ReadOptions options, bool hasNamesFile)
    {
        (int Column, NameClaim Claim) Choose(Func<int, bool> holdsNoNames) =>
            new NameColumnChoice(layout, options, holdsNoNames).Likeliest;
        bool IsVoxel(int column) => TrialHeadings.IsVoxel(layout.Header[column]);

        // Its first row is then refused for having no name.
        if (!hasNamesFile && layout.Headed(layout.Columns, Headings.IsStimulus) is [var empty] && layout.Column(empty).IsEmpty
            && options.NameColumn is null && !layout.Columns.Any(layout.HoldsNames))
        {
            return empty;
        }

        // A column such as "category" or "trial" names the stimuli only where nothing else does.
        var (column, claim) = Choose(other => TrialHeadings.IsCircumstance(layout.Header[other]) || IsVoxel(other));
        if (claim is NameClaim.RowNumbers or NameClaim.Digits or NameClaim.FirstColumn && !hasNamesFile)
        {
            var last = Choose(other => IsVoxel(other) || TrialHeadings.IsParticipant(layout.Header[other])
                || TrialHeadings.IsRun(layout.Header[other]));
            if (last.Claim < claim && (claim == NameClaim.FirstColumn || layout.HoldsNames(last.Column)))
            {
                (column, claim) = last;
            }
        }

        var heading = layout.Header[column];
        var isOneOfVoxels = NumberText.IsNumber(heading) ? hasNamesFile
            : Headings.Series(heading) is { } series && layout.Header.Count(other => Headings.Series(other) == series) > 1;
        var namesNothing = claim switch
        {
            NameClaim.FirstColumn => !layout.Column(column).IsNoNumbers,
            NameClaim.Digits => isOneOfVoxels && !layout.Column(column).IsNoNumbers,
            NameClaim.RowNumbers => hasNamesFile,
            _ => false,
        };
        if (!namesNothing && claim != NameClaim.Asked && options.NameColumn is { } absent)
        {
            throw NameColumnChoice.Absent(layout, absent, "--stimulus-column");
        }

        return namesNothing ? TableColumns.NoNames : column;
    }
}
