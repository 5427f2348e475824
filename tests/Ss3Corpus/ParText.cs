using System.Globalization;
using System.Text;
using Shoal.Contracts.Ss3;
using Shoal.Dynamics.Parameters;

namespace Shoal.Ss3Corpus;

/// <summary>Writes a .par file that Stock Synthesis and Shoal both read.</summary>
internal static class ParText
{
    public static byte[] Of(IEnumerable<Parameter> parameters, Func<Parameter, double> valueOf)
    {
        var text = new StringBuilder("# dummy_parm:\n1\n");
        foreach (var group in parameters.GroupBy(parameter => parameter.Group).OrderBy(group => group.Key))
        {
            var values = group.Select(each => valueOf(each).ToString("G8", CultureInfo.InvariantCulture));
            text.Append("# ").Append(Ss3Blocks.Labels(group.Key)[0]).Append(":\n").AppendJoin(' ', values).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.Append("# checksum999:\n999\n").ToString());
    }
}
