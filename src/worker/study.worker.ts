import { expose } from 'comlink'
import { STUDIES } from './study-service.ts'

expose(STUDIES)
