//! Statements.

use super::*;

choice! {
    Stmt {
        Alias(AliasStmt),
        Assign(AssignStmt),
        Call(CallStmt),
        Case(CaseStmt),
        Compound(CompoundStmt),
        Escape(EscapeStmt),
        If(IfStmt),
        Null(NullStmt),
        Repeat(RepeatStmt),
        Return(ReturnStmt),
        Skip(SkipStmt),
    }
}

views! {
    Block { statements: all Stmt }
    AliasStmt { name: one Name, target: one Expr, body: one Block }
    AssignStmt { target: one Expr, value: second Expr }
    CallStmt { call: one CallExpr }
    CaseStmt { selector: one Expr, arms: all CaseArm }
    CaseArm { labels: all Expr, statement: one Stmt }
    CompoundStmt { body: one Block }
    EscapeStmt {}
    IfStmt {
        condition: one Expr,
        /// The THEN branch and the ELSE branch.
        branches: all Block,
    }
    NullStmt {}
    RepeatStmt {
        increment: one IncrementControl,
        while_control: one WhileControl,
        until_control: one UntilControl,
        body: one Block,
    }
    IncrementControl {
        variable: one Name,
        /// The two bounds and the step.
        operands: all Expr,
    }
    WhileControl { condition: one Expr }
    UntilControl { condition: one Expr }
    ReturnStmt { value: one Expr }
    SkipStmt {}
}
