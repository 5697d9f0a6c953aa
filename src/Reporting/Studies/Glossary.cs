using NeuroBasis.Evaluation;
using NeuroBasis.Reporting.Pages;

namespace NeuroBasis.Reporting.Studies;

/// <summary>The terms that a study's pages use, for a reader who knows fMRI and not this method.</summary>
internal static class Glossary
{
    public const string VarianceExplained = "R² is the share of the held-out images' variance that the predictions explain.";

    /// <summary>A method's name at its first use, as in "ordinary multivariate regression (OMR)".</summary>
    public static string Introduce(string method) =>
        Method.Named(method).LongName is var name && name.Contains(method, StringComparison.OrdinalIgnoreCase)
            ? name
            : $"{name} ({method})";

    /// <summary>Only the terms that this run has a use for.</summary>
    public static Section Of(StudyAnalysis study, bool isOverview)
    {
        var own = study.Rows.Own;
        var heldOut = study.Summary.Folds.HeldOut;
        List<Term> terms =
        [
            new("Fold", $"A fit that holds out {heldOut}, and then predicts their images from their features."),
            new("Accuracy", "The share of held-out pairs whose two predicted images match the two observed ones better the " +
                "right way round than swapped, by their cosines."),
        ];
        terms.AddRange(study.Run.StimulusScores.Select(score => new Term(Format.Capitalised(score.Label), score.Meaning)));
        if (own.Any(row => row.Selects))
        {
            terms.Add(new("Basis", "The few columns of the feature table, called words, from which an image is predicted."));
        }

        terms.AddRange(own.Select(row => row.Method).Distinct().Select(Method.Named)
            .Select(method => new Term(method.Name, $"{Format.Capitalised(method.LongName)}. {method.Meaning}")));
        terms.AddRange(study.Pages.Terms());
        if (isOverview && study.Run.FurtherScores.Any())
        {
            terms.Add(new(
                Format.Capitalised($"{Format.List(study.Run.FurtherScores)} score"),
                "Another measure of the match than the plain cosine, described in a section of its own. Never compare the two."));
        }

        if (isOverview && study.Participants.Count > 1 && study.Rows.All.Count() > 1)
        {
            terms.Add(new("Sign-flip p", "The chance of so large a mean difference if each participant's could as well have " +
                $"had the other sign. It takes the stimuli as given. {study.Pages.Correction}".TrimEnd()));
        }

        return new Section("Terms", [new Terms(terms)]);
    }
}
