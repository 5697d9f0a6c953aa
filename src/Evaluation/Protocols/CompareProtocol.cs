using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>An evaluation of several tables, in which a table that leaves nothing to select is used whole.</summary>
internal sealed class CompareProtocol : EvaluateProtocol
{
    public override string Name => "compare";

    internal override TableUse TableUse => TableUse.Compared;

    internal override IEnumerable<string> Sentences(IReadOnlySet<string> seriesKinds) =>
        base.Sentences(seriesKinds).Append("All tables were scored on the same folds.");

    internal override IReadOnlyList<Method> MethodsFor(
        FeatureTable table, ProtocolSettings settings, ICollection<string> warnings)
    {
        var lack = SettingsCheck.LackOfChoice(table, settings.Size);
        if (settings.Methods.Count == 0)
        {
            var columnsAreWords = table.Kind == FeatureKind.Counts || table.IsSimilarity;
            return columnsAreWords && lack is null ? settings.MethodsOrDefault : [Method.Ridge];
        }

        if (lack is not null && settings.Methods.OfType<SelectingMethod>().Any())
        {
            warnings.Add($"{lack}. There is nothing to select, so it is used whole, by ridge regression.");
            return [Method.Ridge];
        }

        return settings.MethodsOrDefault;
    }
}
