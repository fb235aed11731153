# What things are called inside other messages.
kind_entity = 实体
kind_defined_type = 定义类型
kind_enumeration = 枚举
kind_select = 选择类型
kind_function = 函数
kind_procedure = 过程
kind_constant = 常量
kind_rule = 全局规则
kind_subtype_constraint = 子类约束
kind_unreadable = 无法读取的文本
kind_loop_variable = 循环变量
kind_expression = 表达式
kind_explicit = 显式属性
kind_derived = 导出属性
kind_inverse = 逆向属性

class_number = 数值
class_logical = 逻辑值
class_string = 字符串
class_binary = 二进制值
class_enumeration = 枚举项
class_entity = 实体实例
class_aggregate = 聚合
