import { Document, field } from 'modelwright';

export class Note extends Document.with({
  title: field.string(),
  views: field.int().default(0).key('view_count'),
  due: field.date({ format: 'd/m/Y' }).optional(),
  tags: field.array(field.string()).default([]),
}) {
  addTag(tag) {
    this.tags.push(tag);
    this.markValueSet('tags');
    return this;
  }
}
