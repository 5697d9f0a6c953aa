using NeuroBasis.Evaluation.Simulation;
using NeuroBasis.Reporting.Simulation;

namespace NeuroBasis.Reporting.Tests.Simulation;

public sealed class SimulationFindingsTests
{
    [Theory]
    [InlineData(1.01, "CMR is close to the oracle (E.E. +1.0%), and is ahead of OMR")]
    [InlineData(1.10, "CMR is not close to the oracle (E.E. +10.0%), and is ahead of OMR")]
    [InlineData(1.30, "and is not ahead of OMR")]
    public void Claims_follow_from_the_numbers(double cmrError, string expected)
    {
        var scenario = Scenario.Of(3);
        var rows = scenario.Rows.Select(row =>
        {
            var error = new Spread(
                row.Method switch { SimulatedMethod.Cmr => cmrError, SimulatedMethod.Omr => 1.2, _ => 1 }, null);
            return new SimulatedRow(3, row.SigmaMax, row.Method, error, error, error);
        });
        Assert.Contains(expected, new SimulationFindings(scenario, [.. rows]).Claims, StringComparison.Ordinal);
    }
}
