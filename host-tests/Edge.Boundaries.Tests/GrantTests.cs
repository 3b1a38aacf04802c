using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Edge.Boundaries.Tests;

/// <summary>The compiler refuses a missing InternalsVisibleTo. These tests refuse a spare one.</summary>
[Collection(nameof(BuiltProject))]
public sealed class GrantTests
{
    /// <summary>The meter binds the second build to the desktop's board interfaces as it loads it, so no file shows this need.</summary>
    private static readonly (string Owner, string Friend) BoundWhenLoaded = ("Edge.Firmware", "Edge.Nano");

    [Fact]
    public void EachProjectOpensItsInternalsOnlyToThoseThatUseThem()
    {
        var grants = (
            from owner in BuiltProject.All
            from attribute in owner.Module.Assembly.CustomAttributes
            where attribute.AttributeType.Name == nameof(InternalsVisibleToAttribute)
            select (Owner: owner.Name, Friend: (string)attribute.ConstructorArguments[0].Value)).ToList();

        Assert.Contains(BoundWhenLoaded, grants);
        Offences.AssertNone(
            from grant in grants
            where grant != BoundWhenLoaded && !UsesInternals(grant.Friend, grant.Owner)
            select $"{grant.Owner} opens its internals to {grant.Friend}, which uses none.");
    }

    [Theory]
    [InlineData("Edge.Analysis", "Edge.Recordings", true)]
    [InlineData("Edge.Recordings", "Edge.Analysis", false)]
    [InlineData("Edge.Nano", "Edge.Dsp", false)]
    [InlineData("Edge.Analysis", "Edge.Analysis", false)]
    [InlineData("Edge.Absent", "Edge.Analysis", false)]
    public void AUseOfInternalsIsToldFromNone(string friend, string owner, bool uses) => Assert.Equal(uses, UsesInternals(friend, owner));

    private static bool UsesInternals(string friendName, string ownerName)
    {
        var owner = BuiltProject.Named(ownerName).Module;
        return BuiltProject.All.FirstOrDefault(project => project.Name == friendName) is { } friend
            && (RefersToInternals(friend.Module, owner) || NamesInternalConstant(friend, owner));
    }

    private static bool RefersToInternals(ModuleDefinition friend, ModuleDefinition owner)
    {
        return friend.GetTypeReferences().Any(type => Owned(type) is { } owned && !IsPublic(owned))
            || friend.GetMemberReferences().Any(member => Owned(member.DeclaringType.GetElementType()) is { } owned && IsInternal(member, owned));

        TypeDefinition? Owned(TypeReference type) => type.Scope?.Name == owner.Assembly.Name.Name ? owner.GetType(type.FullName) : null;
    }

    private static bool IsInternal(MemberReference member, TypeDefinition type) => member is MethodReference method
        ? MetadataResolver.GetMethod(type.Methods, method) is { IsPublic: false, IsFamily: false, IsFamilyOrAssembly: false }
        : type.Fields.Any(field => field.Name == member.Name && field.IsAssembly);

    // A constant is copied into its user and leaves no reference there, so only the source shows it. A friend with its own copy of the type needs no grant.
    private static bool NamesInternalConstant(BuiltProject friend, ModuleDefinition owner)
    {
        var named = friend.SourceFiles.SelectMany(file => Regex.Matches(File.ReadAllText(file), @"\b(?=(\w+\.\w+))")).Select(match => match.Groups[1].Value).ToHashSet();
        return owner.GetTypes().Where(type => friend.Module.GetType(type.FullName) is null).SelectMany(type => type.Fields).Any(field =>
            field.IsLiteral && (field.IsAssembly || (field.IsPublic && !IsPublic(field.DeclaringType))) && named.Contains($"{field.DeclaringType.Name}.{field.Name}"));
    }

    private static bool IsPublic(TypeDefinition type) => type.IsPublic || (type.IsNestedPublic && IsPublic(type.DeclaringType));
}
