using NeuroBasis.Evaluation.Simulation;

namespace NeuroBasis.Reporting.Simulation;

/// <summary>
/// Tables 1 to 4 as printed in Liu, Wang and Zhao (JMLR 2015). They are shown beside ours, and feed no computation.
/// </summary>
internal static class PaperSimulations
{
    public const int Replicates = 200;

    private static readonly SimulatedRow[] Rows =
    [
        new(1, 1, SimulatedMethod.Oracle, new(48.394, 0.7421), new(1.1659, 0.0241), new(0.1106, 0.0245)),
        new(1, 1, SimulatedMethod.Cmr, new(48.411, 0.7431), new(1.1668, 0.0214), new(0.1109, 0.0133)),
        new(1, 1, SimulatedMethod.Omr, new(53.337, 0.7063), new(1.2880, 0.0231), new(0.2077, 0.0137)),
        new(1, 2, SimulatedMethod.Oracle, new(183.38, 0.9786), new(1.0917, 0.0068), new(0.2425, 0.0187)),
        new(1, 2, SimulatedMethod.Cmr, new(183.40, 1.2212), new(1.0924, 0.0063), new(0.2430, 0.0238)),
        new(1, 2, SimulatedMethod.Omr, new(194.66, 1.4109), new(1.1641, 0.0112), new(0.4637, 0.0277)),
        new(1, 4, SimulatedMethod.Oracle, new(713.13, 3.3923), new(1.0554, 0.0062), new(0.5696, 0.0669)),
        new(1, 4, SimulatedMethod.Cmr, new(713.24, 2.7685), new(1.0565, 0.0047), new(0.5737, 0.0533)),
        new(1, 4, SimulatedMethod.Omr, new(728.55, 2.6500), new(1.0793, 0.0051), new(0.8722, 0.0526)),
        new(2, 1, SimulatedMethod.Cmr, new(112.13, 1.0051), new(1.1103, 0.0097), new(0.2128, 0.0190)),
        new(2, 1, SimulatedMethod.Omr, new(113.69, 1.0163), new(1.1951, 0.0100), new(0.2217, 0.0193)),
        new(2, 2, SimulatedMethod.Cmr, new(428.42, 1.8061), new(1.0605, 0.0043), new(0.4576, 0.0344)),
        new(2, 2, SimulatedMethod.Omr, new(430.73, 1.9636), new(1.0758, 0.0053), new(0.4752, 0.0413)),
        new(2, 4, SimulatedMethod.Cmr, new(1669.2, 5.0401), new(1.0335, 0.0028), new(0.9621, 0.0991)),
        new(2, 4, SimulatedMethod.Omr, new(1673.5, 5.7879), new(1.0378, 0.0035), new(1.0353, 0.1104)),
        new(3, 1, SimulatedMethod.Oracle, new(5.8759, 0.0834), new(1.0454, 0.0149), new(0.0245, 0.0086)),
        new(3, 1, SimulatedMethod.Cmr, new(5.8761, 0.0669), new(1.0459, 0.0122), new(0.0249, 0.0078)),
        new(3, 1, SimulatedMethod.Omr, new(5.9012, 0.0701), new(1.0581, 0.0162), new(0.0290, 0.0091)),
        new(3, 2, SimulatedMethod.Oracle, new(23.464, 0.3237), new(1.0441, 0.0148), new(0.0926, 0.0342)),
        new(3, 2, SimulatedMethod.Cmr, new(23.465, 0.2600), new(1.0446, 0.0131), new(0.0928, 0.0268)),
        new(3, 2, SimulatedMethod.Omr, new(23.580, 0.2832), new(1.0573, 0.0170), new(0.1115, 0.0365)),
        new(3, 4, SimulatedMethod.Oracle, new(93.532, 0.8843), new(1.0418, 0.0962), new(0.3342, 0.1255)),
        new(3, 4, SimulatedMethod.Cmr, new(93.542, 0.9788), new(1.0421, 0.0113), new(0.3346, 0.1002)),
        new(3, 4, SimulatedMethod.Omr, new(94.094, 1.0978), new(1.0550, 0.0166), new(0.4125, 0.1417)),
        new(4, 1, SimulatedMethod.Cmr, new(13.565, 0.1411), new(1.0435, 0.0156), new(0.0599, 0.0199)),
        new(4, 1, SimulatedMethod.Omr, new(13.697, 0.1554), new(1.0486, 0.0142), new(0.0607, 0.0128)),
        new(4, 2, SimulatedMethod.Cmr, new(54.171, 0.5791), new(1.0418, 0.0101), new(0.2252, 0.0644)),
        new(4, 2, SimulatedMethod.Omr, new(54.221, 0.6173), new(1.0427, 0.0118), new(0.2359, 0.0821)),
        new(4, 4, SimulatedMethod.Cmr, new(215.98, 1.994), new(1.0384, 0.0099), new(0.80821, 0.2417)),
        new(4, 4, SimulatedMethod.Omr, new(216.19, 2.391), new(1.0394, 0.0114), new(0.81957, 0.3180)),
    ];

    public static SimulatedRow Beside(SimulatedRow ours) =>
        Rows.Single(row => (row.Table, row.SigmaMax, row.Method) == (ours.Table, ours.SigmaMax, ours.Method));
}
