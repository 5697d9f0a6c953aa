using NeuroBasis.Evaluation.Results;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Participants;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Maps;

/// <summary>The semantic axes that hold on held-out stimuli, for the group or for one participant.</summary>
internal static class AxisSections
{
    private const string Title = "Semantic axes";
    private const int MostUnfolded = 6;

    private const string Meaning =
        "Related words have much the same map, so the fit is shown by its axes: the directions in which its images differ most.";

    private const string HowToRead =
        "An axis's poles are the basis words that correlate least (blue) and most (red) with it. The stimuli lie along its line.";

    private const string HowToReadMaps = "In the glass brains, a voxel has the colour of the pole that raises it.";

    /// <summary>The overview's sections. The brain is null where the participants share no space.</summary>
    public static Section[] Of(StudyAnalysis study, AxisBrain? brain)
    {
        if (study.Run.Axes.Count == 0)
        {
            return [];
        }

        var held = study.HeldAxes;
        Block[] files = [Table(study.Run.Axes), new Links([new Link("axes.csv", "axes.csv"), .. brain?.Files(held) ?? []])];
        if (held.Count == 0)
        {
            return [new Section(Title, [WhyNone(study), .. files])];
        }

        var figures = Figures(study, brain);
        var finding = $"{Meaning} {Format.Count(held.Count, "axis holds", "axes hold")} on held-out stimuli: found anew in " +
            "each fold, an axis's predicted scores follow the observed ones. Held-out is the cosine between the two.";
        var key = brain?.Figures is { } maps ? $"{HowToRead} {HowToReadMaps} {maps.SupportRule}".TrimEnd() : HowToRead;
        return
        [
            new Section(Title, [finding, key, .. figures.Take(MostUnfolded), .. Plane(study), .. files]),
            new Section("Further axes", [.. figures.Skip(MostUnfolded)]) { Folded = true },
        ];
    }

    /// <summary>The group's axes in one participant's voxels.</summary>
    public static Section Of(ParticipantResults person, MapFigures? figures)
    {
        var held = person.Study.HeldAxes;
        if (held.Count == 0 || person.Details is not [{ Words: [{ Weights.Length: > 0 }, ..] } detail, ..])
        {
            return new Section(Title, []);
        }

        var brain = AxisBrain.Of(detail, figures, $"maps/{person.FileName}/axis");
        var files = brain.Files(held).ToList();
        var introduction = $"{Meaning} These are the group's axes, and were tested on all participants together. The maps are " +
            $"this participant's. {HowToRead}{(figures is null ? "" : $" {HowToReadMaps}")}";
        return new Section(Title, files.Count == 0 ? [] : [introduction, .. Figures(person.Study, brain), new Links(files)]);
    }

    private static List<Figure> Figures(StudyAnalysis study, AxisBrain? brain)
    {
        var maps = brain?.Drawings(study.HeldAxes) ?? [];
        return
        [
            .. study.HeldAxes.Select((axis, place) =>
            {
                var strip = AxisDrawings.Strip(axis, place + 1, study.Summary.Stimuli);
                var from = axis.Low.Any() ? $", from {Format.List(axis.Low)}" : ",";
                var caption = $"Axis {place + 1}{from} to {Format.List(axis.High)}.";
                return new Figure($"axis-{place + 1}", caption, maps.Count == 0 ? strip : Drawing.Stacked([strip, maps[place]]));
            }),
        ];
    }

    private static Figure[] Plane(StudyAnalysis study)
    {
        if (study.HeldAxes is not [var first, var second, ..])
        {
            return [];
        }

        const string Caption = "The stimuli (grey) at their fitted scores on the first two axes, and the basis words (orange) " +
            "at their correlations with those scores. A point has no name where there is no room for it.";
        return [new Figure("axes-plane", Caption, AxisDrawings.Plane(first, second, study.Summary.Stimuli))];
    }

    private static string WhyNone(StudyAnalysis study)
    {
        if (study.Run.Axes[0].PValue is not null)
        {
            return "No axis of the fit holds on held-out stimuli, so none is shown. A fit has axes even in pure noise.";
        }

        return study.Summary.RunBlocks is null
            ? $"No axis is shown: there are too few held-out {study.Summary.Folds.UnitName} to test one."
            : "No axis is shown: with stimuli nested in runs, a run alone would make one hold on held-out stimuli.";
    }

    private static ReportTable Table(IReadOnlyList<SemanticAxis> axes)
    {
        var rows = axes.Select((axis, place) => new Cell[]
        {
            Cell.Count(place + 1),
            Cell.Number(axis.Share),
            Cell.Number(axis.HeldOut),
            axis.PValue is { } p ? Cell.PValue(p) with { Strong = axis.Holds } : "",
            string.Join(", ", axis.Low),
            string.Join(", ", axis.High),
        });
        var table = new ReportTable(
            "axes",
            "The strongest axes. The share is that of the fitted variance. Held-out is the cosine between the predicted and " +
            "the observed held-out images along the axis. Axes of similar strength may trade places between folds.",
            ["Axis", "Share", "Held-out", "p", "Low pole", "High pole"],
            [.. rows])
        {
            Folded = true,
            Title = "every axis that was tested",
        };
        return table.WithoutEmptyColumns().Explaining(
            "p", "An axis holds at a p of 0.05 or less, which is the largest of its own and those of the stronger axes.");
    }
}
