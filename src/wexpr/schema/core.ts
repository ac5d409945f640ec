const HOME = 'https://wexpr.hackerguild.com/';

/** Whether an ID is one of the four by which schemas refer to the core. */
export function isCoreId(id: string): boolean {
  const paths = [
    'versions/1.schema.wexpr',
    'versions/1/Types.schema.wexpr',
    'schemas/Core/v1.schema.wexpr',
    'schemas/Core/1.schema.wexpr',
  ];
  return paths.some((path) => id === HOME + path);
}

/** The types that every schema can use. Its root type describes a schema file, as this library reads one. */
export const CORE_SCHEMA = `@(
  title "Core types"
  rootType SchemaRoot
  $types @(
    Null @(primitiveType nullType description "Null")
    Value @(primitiveType value description "Any text")
    Array @(primitiveType array description "Any array")
    Map @(primitiveType map mapAllowAdditionalProperties true description "Any map")
    BinaryData @(primitiveType binaryData description "Any bytes")
    Boolean @(type Value valueRegex "true|false" description "Either true or false")
    Integer @(type Value valueRegex "-?[0-9]+" description "A whole number, such as -12")
    RealNumber @(type Value valueRegex "-?[0-9]+([.][0-9]+)?" description "A decimal number, such as -1.5")
    SchemaID @(type Value description "The name, path or address that identifies a schema")

    PrimitiveTypeName @(type Value valueRegex "nullType|value|array|map|binaryData" description "A kind of expression")
    SchemaSimpleTypeName @(type Value valueRegex "(?![^]*::)[^]*" description "A name without a double colon")
    SchemaTypeName @(type Value description "A type, as Name or Alias::Name")
    SchemaTypeNames @(
      type #(SchemaTypeName Array)
      arrayAllElements @(type SchemaTypeName)
      description "One type, or an array of alternatives"
    )
    ; Open, because the language's own schema has a further keyword in the rule for one of its keys.
    SchemaProperty @(type Map mapAllowAdditionalProperties true description "What a key must hold" mapProperties @(
      type @(type SchemaTypeName description "The entry's type")
      description @(type Value optional true description "Help for whoever edits the entry")
      optional @(type Boolean optional true description "Whether the entry may be missing or null")
    ))
    SchemaPropertyMap @(type Map mapAllProperties @(type SchemaProperty))
    SchemaTypeInstanceDefinition @(type SchemaProperty description "What an entry must be")
    SchemaTypeDefinition @(type Map description "The rules of one type" mapProperties @(
      type @(type SchemaTypeNames optional true description "The parent types, of which one must pass")
      primitiveType @(type PrimitiveTypeName optional true description "The kind of expression")
      description @(type Value optional true description "What the type is for")
      optional @(type Boolean optional true description "Has no effect here: it belongs where the type is used")
      valueRegex @(type Value optional true description "A pattern for the whole value")
      arrayAllElements @(type SchemaTypeInstanceDefinition optional true description "The rule for each element")
      mapProperties @(type SchemaPropertyMap optional true description "The keys, each with its rule")
      mapAllProperties @(type SchemaTypeInstanceDefinition optional true description "The rule for each value")
      mapKeyType @(type SchemaTypeName optional true description "The type of each key")
      mapAllowAdditionalProperties @(type Boolean optional true description "Whether unlisted keys pass")
    ))
    SchemaRefMap @(type Map mapAllProperties @(type SchemaID))
    SchemaTypeDefinitionMap @(type Map mapKeyType SchemaSimpleTypeName mapAllProperties @(type SchemaTypeDefinition))
    SchemaRoot @(type Map description "A schema file" mapProperties @(
      $id @(type SchemaID optional true description "The ID by which other schemas know this one")
      $schema @(type SchemaID optional true description "The version of the schema language")
      title @(type Value optional true description "A short name")
      description @(type Value optional true description "What the schema is for")
      $refs @(type SchemaRefMap optional true description "Other schemas, each under an alias")
      $types @(type SchemaTypeDefinitionMap optional true description "The types, by name")
      rootType @(type SchemaTypeName optional true description "The type of a whole document")
    ))
  )
)`;
