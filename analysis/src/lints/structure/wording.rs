//! The parser's faults as messages.

use express_syntax::SyntaxKind::{self, *};
use express_syntax::{ErrorKind, Expected, MAX_NESTING, Part, TokenContext};

use crate::{Message, msg};

/// How many characters of a token a message quotes.
const LONGEST_QUOTE: usize = 40;

/// `text` is what the error points at.
pub(super) fn fault(fault: ErrorKind, text: &str) -> Message {
    let first_line = text.lines().next().unwrap_or_default();
    let found: String =
        first_line.chars().take(LONGEST_QUOTE).filter(|it| !it.is_control()).collect();
    match fault {
        ErrorKind::Unexpected { expected, found: kind } => unexpected(expected, kind, text, found),
        ErrorKind::MissingSemicolon { after } => {
            msg!(syntax_missing, expected = placed(Semicolon, TokenContext::After(after)))
        }
        ErrorKind::Unclosed { closer, .. } => {
            msg!(syntax_closer_belongs_here, closer = spelling(closer))
        }
        ErrorKind::SplitToken => msg!(syntax_split_token),
        ErrorKind::DashForRemark { .. } => msg!(syntax_dash_for_remark, found),
        ErrorKind::TooDeep => msg!(syntax_too_deep, limit = MAX_NESTING),
        ErrorKind::ReservedName => msg!(syntax_reserved_name, found),
        ErrorKind::StrayKeyword => msg!(syntax_stray_keyword, found),
        ErrorKind::SupertypeAfterSubtype => msg!(syntax_supertype_after_subtype, found),
        ErrorKind::AnonymousType => msg!(syntax_anonymous_type, found),
        ErrorKind::ChainedOperator => msg!(syntax_chained_operator, found),
        ErrorKind::EmptyFunction => msg!(syntax_empty_function),
        ErrorKind::EmptyLocalBlock => msg!(syntax_empty_local_block),
        ErrorKind::VarOutsideProcedure => msg!(syntax_var_outside_procedure),
        ErrorKind::AlgorithmHeadOrder => msg!(syntax_algorithm_head_order),
        ErrorKind::EntitySectionOrder => msg!(syntax_entity_section_order),
        ErrorKind::CommaBetweenSubtypes => msg!(syntax_comma_between_subtypes),
        ErrorKind::OrderedInverse => msg!(syntax_ordered_inverse),
        ErrorKind::GenericEntityNotExtensible => msg!(syntax_generic_entity_not_extensible),
        ErrorKind::OptionalOutsideArray => msg!(syntax_optional_outside_array),
        ErrorKind::UniqueInUnordered => msg!(syntax_unique_in_unordered),
        ErrorKind::BranchAfterOtherwise => msg!(syntax_branch_after_otherwise),
        ErrorKind::RealWithoutDigit => msg!(syntax_real_without_digit),
        ErrorKind::UnmarkedRemark => msg!(syntax_unmarked_remark),
    }
}

/// Says what is wrong with a token: its own fault if it has one, else that it is not expected.
fn unexpected(expected: Expected, kind: SyntaxKind, text: &str, found: String) -> Message {
    let expected = match expected {
        Expected::Part(it) => part(it),
        Expected::Token(token, place) => placed(token, place),
    };
    match (kind, text.chars().next()) {
        (UnclosedRemark, _) => msg!(syntax_unclosed_remark),
        (UnclosedString, _) => msg!(syntax_unclosed_string),
        (BadEncodedString, _) => msg!(syntax_bad_encoded_string),
        (BadWord, Some('%')) => msg!(syntax_bad_binary, found),
        (BadWord, Some('0'..='9')) => msg!(syntax_bad_number, found),
        (BadWord, _) => msg!(syntax_bad_name, expected, found),
        (BadCharacter, Some('&')) if text.len() > 1 => msg!(syntax_markup_escape, found),
        (BadCharacter, Some(it)) if !it.is_ascii_graphic() => {
            msg!(syntax_expected_not_character, expected, code = code_point(it))
        }
        (Eof, _) => msg!(syntax_expected_before_end, expected),
        _ => msg!(syntax_expected, expected, found),
    }
}

pub(super) fn code_point(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

pub(super) fn spelling(token: SyntaxKind) -> &'static str {
    token.text().unwrap_or_default()
}

fn placed(token: SyntaxKind, place: TokenContext) -> Message {
    let token = spelling(token);
    match place {
        TokenContext::After(it) => msg!(expected_after, token, part = part(it)),
        TokenContext::Before(it) => msg!(expected_before, token, part = part(it)),
        TokenContext::Between(it) => msg!(expected_between, token, part = part(it)),
        TokenContext::And(it) => msg!(expected_and, token, part = part(it)),
        TokenContext::Or(it) => msg!(expected_or, token, part = part(it)),
        TokenContext::OrAfter(other, it) => {
            msg!(expected_or_after, token, other = spelling(other), part = part(it))
        }
        TokenContext::OrIn(other, it) => {
            msg!(expected_or_in, token, other = spelling(other), part = part(it))
        }
    }
}

fn part(part: Part) -> Message {
    match part {
        Part::Token(token) => msg!(part_token, token = spelling(token)),
        Part::Declaration => msg!(part_declaration),
        Part::SchemaName => msg!(part_schema_name),
        Part::OtherSchema => msg!(part_other_schema),
        Part::InterfaceClause => msg!(part_interface_clause),
        Part::InterfacedItems => msg!(part_interfaced_items),
        Part::InterfacedName => msg!(part_interfaced_name),
        Part::NewName => msg!(part_new_name),
        Part::AnyConstant => msg!(part_any_constant),
        Part::Constant => msg!(part_constant),
        Part::NewConstantName => msg!(part_new_constant_name),
        Part::ConstantName => msg!(part_constant_name),
        Part::ConstantValue => msg!(part_constant_value),
        Part::Name => msg!(part_name),
        Part::FirstRule => msg!(part_first_rule),
        Part::Rule => msg!(part_rule),
        Part::RuleLabel => msg!(part_rule_label),
        Part::Type => msg!(part_type),
        Part::TypeName => msg!(part_type_name),
        Part::UnderlyingType => msg!(part_underlying_type),
        Part::SelectMembers => msg!(part_select_members),
        Part::EnumerationItems => msg!(part_enumeration_items),
        Part::EnumerationItem => msg!(part_enumeration_item),
        Part::ExtendedType => msg!(part_extended_type),
        Part::Width => msg!(part_width),
        Part::ElementType => msg!(part_element_type),
        Part::Bounds => msg!(part_bounds),
        Part::TypeLabel => msg!(part_type_label),
        Part::AnyEntity => msg!(part_any_entity),
        Part::Entity => msg!(part_entity),
        Part::EntityName => msg!(part_entity_name),
        Part::EntityHead => msg!(part_entity_head),
        Part::AnySupertype => msg!(part_any_supertype),
        Part::Supertypes => msg!(part_supertypes),
        Part::Subtypes => msg!(part_subtypes),
        Part::OneOfChoices => msg!(part_one_of_choices),
        Part::SubtypeOrOneOf => msg!(part_subtype_or_one_of),
        Part::AnyAttribute => msg!(part_any_attribute),
        Part::Attribute => msg!(part_attribute),
        Part::AnyAttributeName => msg!(part_any_attribute_name),
        Part::AttributeName => msg!(part_attribute_name),
        Part::NewAttributeName => msg!(part_new_attribute_name),
        Part::SupertypeAfterSelf => msg!(part_supertype_after_self),
        Part::AttributeAfterSupertype => msg!(part_attribute_after_supertype),
        Part::AnyDerivedAttribute => msg!(part_any_derived_attribute),
        Part::DerivedAttribute => msg!(part_derived_attribute),
        Part::DerivedValue => msg!(part_derived_value),
        Part::AnyInverseAttribute => msg!(part_any_inverse_attribute),
        Part::InverseAttribute => msg!(part_inverse_attribute),
        Part::InverseType => msg!(part_inverse_type),
        Part::InverseTarget => msg!(part_inverse_target),
        Part::AnyUniquenessRule => msg!(part_any_uniqueness_rule),
        Part::UniquenessRule => msg!(part_uniqueness_rule),
        Part::ConstraintName => msg!(part_constraint_name),
        Part::ConstrainedEntity => msg!(part_constrained_entity),
        Part::AbstractSupertype => msg!(part_abstract_supertype),
        Part::TotalOverEntities => msg!(part_total_over_entities),
        Part::SupertypeExpression => msg!(part_supertype_expression),
        Part::FunctionName => msg!(part_function_name),
        Part::ResultType => msg!(part_result_type),
        Part::ProcedureName => msg!(part_procedure_name),
        Part::ProcedureHead => msg!(part_procedure_head),
        Part::RuleName => msg!(part_rule_name),
        Part::RuleHead => msg!(part_rule_head),
        Part::ConstrainedEntities => msg!(part_constrained_entities),
        Part::RuleEntities => msg!(part_rule_entities),
        Part::Parameter => msg!(part_parameter),
        Part::NewParameterName => msg!(part_new_parameter_name),
        Part::ParameterName => msg!(part_parameter_name),
        Part::AnyVariable => msg!(part_any_variable),
        Part::Variable => msg!(part_variable),
        Part::NewVariableName => msg!(part_new_variable_name),
        Part::VariableName => msg!(part_variable_name),
        Part::AnyStatement => msg!(part_any_statement),
        Part::FirstStatement => msg!(part_first_statement),
        Part::Statement => msg!(part_statement),
        Part::ClosingKeyword => msg!(part_closing_keyword),
        Part::AliasName => msg!(part_alias_name),
        Part::AliasedVariable => msg!(part_aliased_variable),
        Part::Procedure => msg!(part_procedure),
        Part::ProcedureCall => msg!(part_procedure_call),
        Part::Assignment => msg!(part_assignment),
        Part::Selector => msg!(part_selector),
        Part::CaseLabel => msg!(part_case_label),
        Part::Condition => msg!(part_condition),
        Part::FirstLoopControl => msg!(part_first_loop_control),
        Part::LoopVariable => msg!(part_loop_variable),
        Part::FirstBound => msg!(part_first_bound),
        Part::LoopControls => msg!(part_loop_controls),
        Part::ReturnedValue => msg!(part_returned_value),
        Part::ReturnStatement => msg!(part_return_statement),
        Part::Expression => msg!(part_expression),
        Part::Operator => msg!(part_operator),
        Part::NameAfterDot => msg!(part_name_after_dot),
        Part::EntityAfterBackslash => msg!(part_entity_after_backslash),
        Part::Index => msg!(part_index),
        Part::Argument => msg!(part_argument),
        Part::Element => msg!(part_element),
        Part::AnyInterval => msg!(part_any_interval),
        Part::Interval => msg!(part_interval),
        Part::QueryVariable => msg!(part_query_variable),
        Part::QueryCondition => msg!(part_query_condition),
    }
}
