using System.Reflection;
using Shoal.Contracts.Analyses;
using Shoal.Hosting.Payloads;

namespace Shoal.Hosting.Stages;

/// <summary>A <see cref="Work{TShared, TItem, TResult}"/> as a worker sees it: bytes in, bytes out.</summary>
internal abstract class WorkKind
{
    public static string NameOf(Type work) => work.FullName!;

    /// <summary>Null unless the assembly has a kind of work of that name: a message cannot make a worker create any other type.</summary>
    public static WorkKind? Find(Assembly assembly, string name)
    {
        var work = name.All(character => char.IsLetterOrDigit(character) || character is '.' or '+' or '_') ? assembly.GetType(name) : null;
        for (var type = work; type is not null; type = type.BaseType)
        {
            if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Work<,,>))
            {
                var typed = typeof(Typed<,,>).MakeGenericType(type.GenericTypeArguments);
                return (WorkKind?)Activator.CreateInstance(typed, Activator.CreateInstance(work!, nonPublic: true));
            }
        }

        return null;
    }

    public abstract object DecodeShared(byte[] shared);

    public abstract (byte[] Value, long SimulatedYears) Run(
        object shared, byte[] item, IProgress<double> progress, CancellationToken cancellation);

    private sealed class Typed<TShared, TItem, TResult>(Work<TShared, TItem, TResult> work) : WorkKind
    {
        public override object DecodeShared(byte[] shared) => Wire.Decode<TShared>(shared)!;

        public override (byte[] Value, long SimulatedYears) Run(
            object shared, byte[] item, IProgress<double> progress, CancellationToken cancellation)
        {
            var decoded = Wire.Decode<TItem>(item);
            var result = work is LongWork<TShared, TItem, TResult> longWork
                ? longWork.Run((TShared)shared, decoded, progress, cancellation)
                : work.Run((TShared)shared, decoded, cancellation);
            return (Wire.Encode(result), work.SimulatedYears((TShared)shared, decoded));
        }
    }
}
