using System.Text;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Ss3;
using Shoal.Dynamics.Parameters;

namespace Shoal.Reporting.Sections.Assessment.Ss3;

/// <summary>ss3.par, from which Stock Synthesis 3.30.25, or Shoal, can start.</summary>
internal static class ParFile
{
    public static string Of(AssessmentResult result)
    {
        var ss3 = result.Ss3!;
        var text = new StringBuilder();
        void Block(string label, IEnumerable<double> values) =>
            text.Append("# ").Append(label).Append(":\n").AppendJoin(' ', values.Select(value => $"{value:R}")).Append('\n');

        text.Append($"# Number of parameters = {result.Parameters.Count} Objective function value = {result.Objective:G15}");
        text.Append($"  Maximum gradient component = {result.Convergence.LargestGradient:G6}\n");
        Block("dummy_parm", [1]);
        foreach (var group in ss3.Parameters.GroupBy(parameter => parameter.Group))
        {
            var labels = Ss3Blocks.Labels(group.Key);
            var label = group.Key == ParameterGroup.MainRecruitment && !ss3.HasCentredDeviations ? labels[1] : labels[0];
            if (group.Key is >= ParameterGroup.EarlyRecruitment and <= ParameterGroup.ImplementationError)
            {
                Block(label, group.Select(parameter => parameter.Value));
                continue;
            }

            // A parameter's deviations make one block. Their names differ only in the year, and any bin, at the end.
            var blocks = group.Key == ParameterGroup.Deviation
                ? group.GroupBy(parameter => parameter.Name[..StemLength(parameter.Name)]).Select(same => same.ToArray())
                : group.Chunk(1);
            foreach (var (place, block) in blocks.Index())
            {
                Block($"{label}[{place + 1}]", block.Select(parameter => parameter.Value));
            }
        }

        Block("checksum999", [999]);
        return text.ToString();
    }

    private static int StemLength(string name) =>
        name.LastIndexOf("_ARDEV_y", StringComparison.Ordinal) is >= 0 and var start ? start : name.LastIndexOf('_');
}
