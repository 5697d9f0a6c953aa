using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Reporting.Figures;
using NeuroBasis.Reporting.Pages;
using NeuroBasis.Reporting.Studies.Overview;
using NeuroBasis.Reporting.Tables;

namespace NeuroBasis.Reporting.Studies.Participants;

internal static class ParticipantPage
{
    public static Page Of(ParticipantResults person)
    {
        var study = person.Study;
        var stimuli = new StimulusSections(person);
        var brain = new BrainSections(person);
        return new Page(
            $"Participant {person.Name}{(study.Name is { } name ? $" of {name}" : "")}",
            [
                .. Caveats.OfDesign(study),
                Finding(person),
                .. Caveats.Notices(study, person.Series),
            ],
            [
                Accuracy(person),
                brain.Maps(),
                brain.Axes(),
                brain.Words(),
                RunSections.Warnings(study.Run.Manifest),
                .. Section.Fold(
                    BasisSection.Of(person),
                    stimuli.Words(),
                    stimuli.Categories(),
                    PairSection.Of(person),
                    brain.Regions(),
                    VoxelSection.Of(person),
                    brain.FurtherMaps(),
                    brain.Files(),
                    Glossary.Of(study, isOverview: false),
                    RunSections.Sources(study.Run.Manifest)),
            ])
        {
            Participant = person.FileName,
            Stamp = Caveats.Stamp(study.Summary),
            Names = study.Names,
        };
    }

    private static string Finding(ParticipantResults person)
    {
        var study = person.Study;
        var row = study.Leading;
        var accuracy = study.FigureOf(row, person.Index);
        var test = study.Test(row, person.Index) is { } found ? $"; permutation p = {Format.PValue(found.PValue)}" : "";
        var rank = 1 + row.Correct.Count(correct => correct > row.Correct[person.Index]);
        var standing = study.Participants.Count == 1
            ? ""
            : $" That ranks {rank} of {study.Participants.Count} participants, whose mean is {Format.Number(row.Mean)}.";
        var method = study.Pages.Introduce(row);
        var reference = study.OthersImages().ElementAtOrDefault(person.Index) is { } others
            ? $" For reference, the other participants' images, taken as the features, reach {Format.Number(others.Accuracy)}."
            : "";
        return $"With {method}, {Format.Count(row.Correct[person.Index])} of {Format.Count(study.PairCount)} pairs of held-out " +
            $"stimuli were told apart: an accuracy of {Format.WithInterval(accuracy)}, where {Caveats.Chance(study)}" +
            $"{test}.{standing}{reference}";
    }

    private static Section Accuracy(ParticipantResults person)
    {
        var (study, index) = person;
        var scores = study.Run.StimulusScores.ToList();
        var scoreTitles = scores.Select(score => Format.Capitalised(score.Label));
        var table = new ReportTable(
            "accuracy",
            $"{AccuracySections.Share(study)} {(study.HasIntervals ? "Intervals are at 95%." : Caveats.NoIntervals)}",
            ["Method", "Accuracy", "Low", "High", "Paper", "p", "5% level", .. scoreTitles],
            [
                .. study.Rows.All.Select(row => (Row: row, Accuracy: study.FigureOf(row, index), Test: study.Test(row, index)))
                    .Select(line => (Cell[])
                    [
                        study.FullLabel(line.Row),
                        Cell.Number(line.Accuracy.Value) with { Strong = true },
                        Cell.Number(line.Accuracy.Low),
                        Cell.Number(line.Accuracy.High),
                        Cell.Number(study.InPaper(line.Row)?[index]),
                        line.Test is null ? "" : Cell.PValue(line.Test.PValue),
                        Cell.Number(line.Test?.Level),
                        .. scores.Select(score => Cell.Number(study.Rows.Under(score, line.Row)?.Values[index])),
                    ]),
            ]);
        var representatives = study.Summary.StableBases.Where(basis => basis.Participant == person.Name)
            .Select(basis => $"{Format.List(basis.Representatives)} for {basis.Method}").ToList();
        string[] borrowed = representatives.Count == 0 ? [] : [$"The representatives were {string.Join("; ", representatives)}."];
        return new Section(
            "Accuracy",
            [
                table.WithoutEmptyColumns("Low", "High").Explaining(Score.VarianceExplained.Label, Glossary.VarianceExplained),
                new Figure(
                    "accuracy",
                    $"Accuracy.{Caveats.Bars(study)} {Caveats.Level(study)}",
                    AccuracyCharts.ByMethod(study, index)),
                .. borrowed,
                FitChecks.Sentence(person.Series),
            ]);
    }
}
