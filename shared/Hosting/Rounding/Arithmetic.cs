using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Security.Cryptography;

namespace Shoal.Hosting.Rounding;

/// <summary>
/// How this process rounds. The last bit of a result depends on whether the processor has fused multiply-add, and on
/// the system's maths library, which also chooses its code by the processor.
/// </summary>
public static class Arithmetic
{
    /// <summary>Two good libraries differ in about one value in a thousand.</summary>
    private const int Samples = 8192;

    private static readonly Lazy<string> Measured = new(Measure);

    /// <summary>A hash of sample results. Processes with the same one give the same tables.</summary>
    public static string Fingerprint => Measured.Value;

    private static string Measure()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (var sample = 1; sample <= Samples; sample++)
        {
            var x = sample / 3001.0;
            ReadOnlySpan<double> results =
            [
                double.MultiplyAddEstimate(x, x, -0.1),
                Vector128.Exp(Vector128.Create(x)).ToScalar(),
                Vector128.Log(Vector128.Create(x)).ToScalar(),
                Math.Exp(-x),
                Math.Log(x),
                Math.Log10(x),
                Math.Pow(x, 3.1),
                Math.Cbrt(x),
                Math.Cos(x),
                Math.Tanh(x),
            ];
            hash.AppendData(MemoryMarshal.AsBytes(results));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 6);
    }
}
