using System.Reflection;
using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Contracts.Messages;
using Shoal.Estimators.Assessment;
using Shoal.Hosting.Messaging;

namespace Shoal.Contracts.Tests;

public sealed class RecordTests
{
    private static readonly Type[] Records =
    [
        .. new[] { typeof(RunMessage), typeof(AssessmentInput), typeof(StockBiology) }
            .SelectMany(known => known.Assembly.GetExportedTypes())
            .Where(type => type.GetMethod("<Clone>$") is not null && !type.IsGenericType),
    ];

    /// <summary>JSON writes a tuple as an empty object and refuses a grid, so either would lose a result between two services.</summary>
    [Fact]
    public void No_record_holds_what_cannot_travel() => Assert.Empty(
        from property in StoredProperties()
        where PartsOf(property.PropertyType).Any(type => type.IsAssignableTo(typeof(ITuple)) || type is { IsArray: true, IsSZArray: false })
        select $"{property.DeclaringType!.Name}.{property.Name}");

    /// <summary>A worker's threads share one decoded record.</summary>
    [Fact]
    public void No_property_can_be_set_once_its_record_is_made() => Assert.Empty(
        from property in StoredProperties()
        where !property.SetMethod!.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))
        select $"{property.DeclaringType!.Name}.{property.Name}");

    [Fact]
    public void Every_message_has_a_shared_queue_but_the_one_that_each_worker_takes() => Assert.Equal(
        Records.Where(type => type.IsSubclassOf(typeof(RunMessage)) && type != typeof(LeaseRevoked))
            .Select(type => type.Name).Order(),
        Queues.ByMessage.Where(route => route.Value.Length > 0).Select(route => route.Key.Name).Order());

    private static IEnumerable<PropertyInfo> StoredProperties()
    {
        Assert.Contains(typeof(StudyAccepted), Records);
        return Records.SelectMany(type => type.GetProperties()).Where(property => property.SetMethod is not null);
    }

    private static IEnumerable<Type> PartsOf(Type type) =>
        [type, .. (type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments).SelectMany(PartsOf)];
}
