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
        return new Page(
            $"Participant {person.Name} of {study.Summary.Name}",
            [.. Caveats.OfDesign(study), Finding(person), .. Caveats.Notices(study, person.Series)],
            [
                Accuracy(person),
                stimuli.Words(),
                stimuli.Categories(),
                stimuli.Pairs(),
                BasisSection.Of(person),
                VoxelSection.Of(person),
                .. BrainSections.Of(person),
                RunSections.Sources(study.Run.Manifest),
                RunSections.Warnings(study.Run.Manifest),
            ])
        {
            Participant = person.FileName,
            Stamp = Caveats.Stamp(study.Summary),
        };
    }

    private static string Finding(ParticipantResults person)
    {
        var (study, row) = (person.Study, person.Leading);
        var accuracy = study.Accuracy(row, person.Index);
        var test = study.Test(row, person.Index) is { } found ? $"; permutation p = {Format.PValue(found.PValue)}" : "";
        var rank = 1 + row.Correct.Count(correct => correct > row.Correct[person.Index]);
        var standing = study.Participants.Count == 1
            ? ""
            : $" That ranks {rank} of {study.Participants.Count} participants, whose mean is {Format.Number(row.Mean)}.";
        var method = study.IsComparison ? $"{study.Label(row)}, the best entry overall" : row.Method;
        return $"With {method}, {Format.Count(row.Correct[person.Index])} of {Format.Count(study.PairCount)} pairs of held-out " +
            $"stimuli were told apart: an accuracy of {Format.WithInterval(accuracy)}, where {Caveats.Chance(study)}" +
            $"{test}.{standing}";
    }

    private static Section Accuracy(ParticipantResults person)
    {
        var (study, index) = person;
        var table = new ReportTable(
            "accuracy",
            $"{AccuracySections.Share(study)} {Caveats.Intervals(study)}",
            ["Method", "Accuracy", "Low", "High", "Paper", "p", "5% level"],
            [
                .. study.Rows.All.Select(row => (Row: row, Accuracy: study.Accuracy(row, index), Test: study.Test(row, index)))
                    .Select(line => new Cell[]
                    {
                        study.FullLabel(line.Row),
                        Cell.Number(line.Accuracy.Value) with { Strong = true },
                        Cell.Number(line.Accuracy.Low),
                        Cell.Number(line.Accuracy.High),
                        Cell.Number(study.IsComparison ? null : PaperResults.Beside(line.Row, study.Summary)?[index]),
                        line.Test is null ? "" : Cell.PValue(line.Test.PValue),
                        Cell.Number(line.Test?.Level),
                    }),
            ]);
        var representatives = study.Summary.StableBases.Where(basis => basis.Participant == person.Name)
            .Select(basis => $"{Format.List(basis.Representatives)} for {basis.Method}").ToList();
        string[] borrowed = representatives.Count == 0 ? [] :
        [
            $"The representatives were {string.Join("; ", representatives)}. The stable basis is the words that they selected " +
            "most often over all folds, so it has seen the test stimuli in their images. The held-out basis is their " +
            "selection in each fold alone.",
        ];
        return new Section(
            "Accuracy",
            [
                table.WithoutEmptyColumns(),
                new Figure(
                    "accuracy",
                    $"Accuracy. {Caveats.Intervals(study)} {Caveats.Level(study)}",
                    AccuracyCharts.ByMethod(study, index)),
                .. borrowed,
                FitChecks.Sentence(person.Series),
            ]);
    }
}
