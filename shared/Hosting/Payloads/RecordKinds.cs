using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Shoal.Hosting.Payloads;

/// <summary>
/// Lets a property of an abstract record of Shoal's hold any of that assembly's kinds of it. The kind travels as its
/// type's name, so a rename is a change of shape.
/// </summary>
public static class RecordKinds
{
    private const string Property = "$kind";

    public static IEnumerable<Type> Of(Type type) => IsAbstractRecord(type)
        ? type.Assembly.GetExportedTypes().Where(kind => !kind.IsAbstract && kind.IsSubclassOf(type))
        : [];

    internal static void AddTo(JsonTypeInfo type)
    {
        foreach (var kind in Of(type.Type))
        {
            type.PolymorphismOptions ??= new() { TypeDiscriminatorPropertyName = Property };
            type.PolymorphismOptions.DerivedTypes.Add(new(kind, JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.Name)));
        }
    }

    private static bool IsAbstractRecord(Type type) =>
        type is { IsAbstract: true, IsClass: true }
        && type.Assembly.GetName().Name is "Shoal.Dynamics" or "Shoal.Estimators";
}
